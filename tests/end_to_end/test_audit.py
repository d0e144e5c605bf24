import os
import random
import shutil
import subprocess

import pytest
from archives import ROOT, WORDEQ, hash_of, rehash, replace_everywhere, write_problems

SAT = "data/certificates/in/p00000.weq.json"
UNSAT = "data/certificates/in/p00001.weq.json"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    write_problems(folder / "in", 2)
    subprocess.run([WORDEQ, "batch", "in", "--archive", "out"], cwd=folder, check=True)
    return folder / "out"


@pytest.fixture
def archive(original, tmp_path):
    return shutil.copytree(original, tmp_path / "moved elsewhere")


@pytest.fixture
def faults(run, archive):
    def lines_of_failed_audit():
        done = run("wordeq", "audit", archive)
        first, *lines = done.stdout.splitlines()
        assert (done.returncode, done.stderr) == (1, "")
        assert first.startswith("audit failed")
        return [line for line in lines if not line.startswith(("recorded: ", "seal: ", "note: "))]

    return lines_of_failed_audit


def test_a_moved_archive_passes_and_is_not_written_to(run, archive):
    def state():
        return {path: path.stat().st_ctime_ns for path in [archive, *archive.rglob("*")]}

    for path in state():
        path.chmod(0o555)
    before = state()
    done = run("wordeq", "audit", archive, "--rerun")
    assert done.returncode == 0
    assert done.stdout.splitlines()[1:] == [
        "recorded: 2 problems: 2 verified (1 sat, 1 unsat)",
        "rerun: 2 of 2 certificates are byte-identical",
        f"seal: {hash_of(archive / 'tagmanifest-sha512.txt')}",
    ]
    assert state() == before


def test_an_archive_of_version_1_passes(run):
    done = run("wordeq", "audit", ROOT / "tests/archives/v1")
    assert done.returncode == 0
    assert (
        "recorded: 4 problems: 2 verified (1 sat, 1 unsat), 1 unknown, 1 bad-input" in done.stdout
    )
    assert (
        "acc5878a1293df1ff8a3e3fcca91f70a" in done.stdout
    )  # Its seal, so the archive is unchanged.


def test_one_changed_byte_in_any_file_is_named(archive, faults):
    rng = random.Random(5)
    for path in sorted(path for path in archive.rglob("*") if path.is_file()):
        whole = path.read_bytes()
        changed = bytearray(whole)
        changed[rng.randrange(len(whole))] ^= 1 << rng.randrange(7)
        path.write_bytes(changed)
        lines = faults()
        if not path.name.startswith("tagmanifest"):
            assert f"altered: {path.relative_to(archive)}" in lines
        path.write_bytes(whole)


def test_each_missing_and_extra_file_is_named(archive, faults):
    (archive / SAT).unlink()
    (archive / "bag-info.txt").unlink()
    (archive / "data/problems/new\x1b[2J.weq").write_text("")
    (archive / "notes").write_text("")
    assert faults() == [
        "missing: bag-info.txt",
        f"missing: {SAT}",
        "extra: data/problems/new\\x1b[2J.weq",
        "extra: notes",
    ]


@pytest.mark.parametrize("name", ["manifest-sha512.txt", "tagmanifest-sha512.txt", "bagit.txt"])
def test_a_missing_tag_file_is_one_fault(archive, faults, name):
    (archive / name).unlink()
    assert faults() == [f"missing: {name}"]


def test_a_false_certificate_is_found_although_all_hashes_fit(archive, faults):
    old = hash_of(archive / UNSAT)
    (archive / UNSAT).write_text((archive / SAT).read_text() + " ")
    rehash(archive)
    assert faults() == [f"altered: {UNSAT} (the results have another hash)"]
    replace_everywhere(archive, old, hash_of(archive / UNSAT))
    (line,) = faults()
    assert line.startswith(f'disagrees: {UNSAT}: recorded "verified unsat", but the checker says')


def test_a_false_verdict_is_found_although_all_hashes_fit(archive, faults):
    replace_everywhere(archive, "unsat", "sat")
    assert faults() == [
        f'disagrees: {UNSAT}: recorded "verified sat", but the checker says "verified unsat"'
    ]


@pytest.mark.parametrize(
    ("name", "old", "new", "fault"),
    [
        ("results.csv", ",unsat,", ",sat,", "altered: data/results.csv (it does not agree"),
        ("results.jsonl", '"answer":"unsat"', '"answer":"sat"', "the answer is not that of the"),
        ("results.jsonl", '"number":1', '"number":0', "data/results.jsonl:2: problem number 0"),
        ("results.jsonl", f'"{UNSAT}"', "null", "unproved: in/p00001.weq"),
        ("results.jsonl", UNSAT, SAT, "a row may not have the file"),
        ("results.jsonl", "{", "[", "data/results.jsonl:1: expected a JSON object"),
        ("run.json", '"count": 2', '"count": 3', "there are 2 rows for 3 problems"),
        ("run.json", '"version": 1', '"version": 2', "reads archives of version 1 only"),
        ("run.json", '"count": 1', '"count": 0', "out of range"),
    ],
)
def test_records_that_do_not_agree_are_faults(archive, faults, name, old, new, fault):
    path = archive / "data" / name
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))
    rehash(archive)
    assert any(fault in line for line in faults())


def test_no_link_and_no_path_leads_out(archive, faults, tmp_path):
    outside = shutil.move(archive / SAT, tmp_path / "outside.json")
    (archive / SAT).symlink_to(outside)
    shutil.move(archive / "data/problems/in", tmp_path / "in")
    (archive / "data/problems/in").symlink_to(tmp_path / "in")
    (archive / UNSAT).unlink()
    os.mkfifo(archive / UNSAT)
    with (archive / "manifest-sha512.txt").open("a") as manifest:
        manifest.write(f"{hash_of(outside)}  data/../../outside.json\n")
        manifest.write(f"{hash_of(outside)}  {outside}\n")
    lines = faults()
    assert f"altered: {SAT} (it is no regular file that can be read)" in lines
    assert f"altered: {UNSAT} (it is no regular file that can be read)" in lines
    assert "missing: data/problems/in/p00000.weq" in lines
    assert "extra: data/problems/in" in lines
    assert sum("the path is outside the payload" in line for line in lines) == 2


def test_nothing_of_the_archive_is_run(archive, tmp_path):
    for name in ("data/wordeq", "data/wordeq-check"):
        (archive / name).write_text(f"#!/bin/sh\ntouch '{tmp_path}/hit'\n")
        (archive / name).chmod(0o755)
    recorded = archive / "data/run.json"
    recorded.write_text(recorded.read_text().replace("auto", f"auto --certificate={tmp_path}/hit"))
    rehash(archive)
    command = [WORDEQ, "audit", "..", "--rerun"]
    done = subprocess.run(command, cwd=archive / "data", env={"PATH": "."}, capture_output=True)
    assert b"rerun: 0 of 2" in done.stdout
    assert not (tmp_path / "hit").exists()


def test_a_rerun_names_a_certificate_that_comes_out_otherwise(run, archive):
    old = hash_of(archive / SAT)
    (archive / SAT).write_text((archive / SAT).read_text() + "\n")
    replace_everywhere(archive, old, hash_of(archive / SAT))
    done = run("wordeq", "audit", archive, "--rerun")
    assert done.returncode == 0
    assert f"rerun: 1 of 2 certificates are byte-identical\ndifferent: {SAT}\n" in done.stdout


def test_what_is_no_archive_is_bad_input(run, tmp_path):
    for folder, cause in [("nowhere", "No such file"), (".", "this is no archive")]:
        done = run("wordeq", "audit", folder)
        assert done.returncode == 2
        assert cause in done.stderr
