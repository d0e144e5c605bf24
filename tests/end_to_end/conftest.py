import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def run(tmp_path):
    """Runs one of the two programs in a scratch folder."""

    def run_program(program, *arguments, **options):
        command = [ROOT / "build" / "bin" / program, *arguments]
        return subprocess.run(
            command, cwd=tmp_path, capture_output=True, text=True, timeout=120, **options
        )

    return run_program


@pytest.fixture
def write(tmp_path):
    def write_file(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write_file


@pytest.fixture
def endless():
    """A problem whose solutions are the factors of a product of two large primes."""
    return f"Xa = aX\nXbY = YXb\n|X| > 0\n|X| + 1 < |Y|\n|Y| = {(2**127 - 1) * (2**107 - 1)}\n"
