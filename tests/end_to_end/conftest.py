import select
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


@pytest.fixture
def endless_commands():
    """The same as SMT-LIB commands, which declare X and Y."""
    return f"""(declare-const X String)(declare-const Y String)
    (assert (= (str.++ X "a") (str.++ "a" X)))(assert (= (str.++ X "b" Y) (str.++ Y X "b")))
    (assert (< 1 (+ (str.len X) 1) (str.len Y)))
    (assert (= (str.len Y) {(2**127 - 1) * (2**107 - 1)}))"""


class Live:
    """A session over pipes. Nothing is sent after a command, not even a line break."""

    def __init__(self, process):
        self.process = process

    def send(self, commands):
        self.process.stdin.write(commands.encode())

    def ask(self, commands):
        self.send(commands)
        assert select.select([self.process.stdout], [], [], 120)[0], "there is no response"
        return self.process.stdout.readline().decode().removesuffix("\n")

    def close(self):
        """The exit code, and the output that has not been read."""
        rest, _ = self.process.communicate(timeout=120)
        return self.process.returncode, rest.decode()


@pytest.fixture
def live(tmp_path):
    processes = []

    def start(*arguments):
        command = [ROOT / "build" / "bin" / "wordeq", *arguments]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        processes.append(subprocess.Popen(command, cwd=tmp_path, bufsize=0, **pipes))
        return Live(processes[-1])

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.fixture(params=["file", "pipe"])
def certified(request, run, write):
    """The lines that a script prints, once all its answers have been verified in both ways."""

    def lines_of(script, *arguments):
        problem = write("certified.smt2", script)
        source = [problem] if request.param == "file" else []
        options = ["--check", "--certificate", "certified.json", *arguments]
        solved = run("wordeq", *source, *options, input=script)
        assert (solved.returncode, solved.stderr) == (0, "")
        lines = solved.stdout.splitlines()
        checked = run("wordeq-check", problem, "certified.json")
        answers = [line for line in lines if line in ("sat", "unsat")]
        assert checked.stdout.splitlines() == [f"verified {answer}" for answer in answers]
        return lines

    return lines_of
