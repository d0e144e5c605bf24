import os
import shutil
import subprocess

import bagit
import pytest
from archives import WORDEQ, outcomes_of, write_problems


@pytest.fixture
def shard(run, tmp_path):
    write_problems(tmp_path / "in", 7)

    def run_shard(index, count, *options):
        name = f"{index}-of-{count}{''.join(options)}"
        done = run("wordeq", "batch", "in", "--archive", name, f"--shard={index}/{count}", *options)
        assert done.returncode == 0
        return name

    return run_shard


@pytest.fixture
def assert_merges_like_one_run(run, tmp_path):
    def merge_and_compare(shards):
        assert run("wordeq", "merge", *shards, "--archive", "merged").returncode == 0
        run("wordeq", "batch", "in", "--archive", "local")
        merged, local = tmp_path / "merged", tmp_path / "local"
        assert outcomes_of(merged) == outcomes_of(local)
        manifests = [(each / "manifest-sha512.txt").read_text() for each in (merged, local)]
        different = set(manifests[0].splitlines()) ^ set(manifests[1].splitlines())
        assert all(line.split()[1].startswith("data/results.") for line in different)
        bagit.Bag(str(merged)).validate()
        assert run("wordeq", "audit", "merged").returncode == 0

    return merge_and_compare


@pytest.mark.parametrize("indices", [[3, 1, 2], [0, 1, 2], range(1, 10)])
def test_shards_merge_into_what_one_run_writes(run, shard, assert_merges_like_one_run, indices):
    shards = [shard(index, len(indices)) for index in indices]
    assert all(run("wordeq", "audit", name).returncode == 0 for name in shards)
    assert_merges_like_one_run(shards)


def test_a_merge_takes_each_shard_of_one_run_once(run, write, shard, tmp_path):
    def refusal(*shards):
        done = run("wordeq", "merge", *shards, "--archive", "merged")
        assert done.returncode == 2
        assert not (tmp_path / "merged").exists()
        return done.stderr

    first, second, third = (shard(index, 3) for index in (1, 2, 3))
    assert "shards are missing: 1/3, 3/3" in refusal(second)
    assert "the shard 1/3 overlaps the shard 1/3" in refusal(first, second, third, first)
    assert "the shard 3/3 overlaps the shard 3/3" in refusal(first, second, third, shard(0, 3))
    assert "the shard 2/2 overlaps the shard 1/3" in refusal(first, shard(2, 2), third)
    assert "other options" in refusal(first, second, shard(3, 3, "--shortest"))
    assert "no archive" in refusal(first, second, "in")
    write("in/more.weq", "X = a")
    assert "other problems" in refusal(first, second, shard(3, 3, "--jobs=1"))
    write(f"{third}/data/problems/in/p00002.weq", "X = b")
    assert "altered: data/problems/in/p00002.weq" in refusal(first, second, third)


def test_four_shards_run_by_slurm_merge_into_one_run(tmp_path, root, assert_merges_like_one_run):
    if (
        not shutil.which("sbatch")
        or subprocess.run(["unshare", "--net", "--uts", "true"], capture_output=True).returncode
    ):
        pytest.skip("this needs root, and scripts/setup.sh --slurm")
    write_problems(tmp_path / "in", 21)
    folder = "a b; $(touch hit)"
    scripts = root / "scripts/slurm"
    job = ["sbatch", "--wait", "--array=1-4", scripts / "wordeq-array.sh", folder, "in"]
    environment = {**os.environ, "WORDEQ": str(WORDEQ)}
    command = [scripts / "one-node.sh", *job]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True, timeout=300)
    assert not (tmp_path / "hit").exists()
    assert_merges_like_one_run([f"{folder}/shard-{index}" for index in range(1, 5)])
