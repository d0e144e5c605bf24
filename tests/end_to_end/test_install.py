import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def output_of(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=True, **options).stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    output_of("cmake", "--install", ROOT / "build", "--prefix", folder / "first")
    return shutil.move(folder / "first", folder / "moved")


def assert_solves_and_checks(prefix, folder):
    problem = prefix / "share/doc/wordeq/certificates/v1/tower.weq"
    solve = [prefix / "bin/wordeq", problem, "--check", "--certificate", "proof.json"]
    assert output_of(*solve, cwd=folder).startswith("sat\n")
    check = [prefix / "bin/wordeq-check", problem, "proof.json"]
    assert output_of(*check, cwd=folder) == "verified sat\n"


def test_the_installed_programs_solve_and_check(prefix, tmp_path):
    assert_solves_and_checks(prefix, tmp_path)


def test_the_debian_package_solves_and_checks(tmp_path):
    if not shutil.which("dpkg-deb"):
        pytest.skip("this is not Debian")
    output_of("cpack", "--config", ROOT / "build/CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("wordeq_*.deb")
    output_of("dpkg-deb", "--extract", package, tmp_path / "root")
    assert_solves_and_checks(tmp_path / "root/usr", tmp_path)


def test_another_project_links_the_library(prefix, tmp_path):
    source = prefix / "share/doc/wordeq/examples/api"
    output_of("cmake", "-S", source, "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of("cmake", "--build", tmp_path)
    environment = {**os.environ, "PATH": str(prefix / "bin")}
    assert output_of(tmp_path / "conjugates", env=environment) == 'X = "ababa"\nverified sat\n'
    assert (source / "conjugates.cpp").read_text() in (ROOT / "docs/api.md").read_text()


def test_the_checker_installs_alone(tmp_path):
    output_of("cmake", "--install", ROOT / "build", "--prefix", tmp_path, "--component", "checker")
    installed = sorted(path.name for path in tmp_path.rglob("*") if path.is_file())
    assert installed == ["wordeq-check", "wordeq-check.1"]


@pytest.mark.parametrize(
    "command",
    [
        "wordeq",
        "wordeq-check",
        *(f"wordeq {c}" for c in ["explain", "batch", "merge", "audit", "hull"]),
    ],
)
def test_the_man_page_has_every_option(prefix, command):
    program, *words = command.split()
    page = (prefix / f"share/man/man1/{program}.1").read_text().replace("\\-", "-")
    flags = re.findall(r"--[a-z-]+", output_of(prefix / "bin" / program, *words, "--help"))
    assert flags
    assert [flag for flag in flags if flag not in page] == []
