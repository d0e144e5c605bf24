import resource
import signal
import subprocess

import pytest


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--timeout", "0.2"], "time limit"),
        (["--timeout", "0.2", "--threads", "2"], "time limit"),
        (["--memory", "12"], "memory limit"),
    ],
)
def test_a_limit_gives_unknown_and_leaves_the_certificate_alone(
    run, write, endless, options, reason
):
    certificate = write("c.json", "precious")
    solved = run("wordeq", write("p.weq", endless), "--certificate", certificate, *options)
    assert (solved.returncode, solved.stdout) == (0, "unknown\n")
    assert reason in solved.stderr
    assert certificate.read_text() == "precious"


@pytest.mark.parametrize("threads", ["1", "2"])
@pytest.mark.parametrize("megabytes", [20, 24, 32])
def test_a_limit_of_the_system_gives_unknown(run, write, endless, megabytes, threads):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    solved = run("wordeq", write("p.weq", endless), "--threads", threads, preexec_fn=limit_memory)
    assert (solved.returncode, solved.stdout) == (0, "unknown\n")
    assert "memory limit" in solved.stderr


ENDLESS_SCRIPT = f"""(declare-const X String)(declare-const Y String)(check-sat)
(assert (= (str.++ X "a") (str.++ "a" X)))(assert (= (str.++ X "b" Y) (str.++ Y X "b")))
(assert (< 1 (+ (str.len X) 1) (str.len Y) ))
(assert (= (str.len Y) {(2**127 - 1) * (2**107 - 1)}))(check-sat)(check-sat)"""


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_gives_unknown_and_keeps_earlier_claims(run, write, root, tmp_path, stop):
    problem = write("p.smt2", ENDLESS_SCRIPT)
    command = [root / "build/bin/wordeq", problem, "--certificate", tmp_path / "c.json"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        assert process.stdout.readline() == "sat\n"
        process.send_signal(stop)
        assert process.stdout.read() == "unknown\nunknown\n"
        assert "interrupted" in process.stderr.read()
    assert process.returncode == 0
    checked = run("wordeq-check", problem, "c.json")
    assert checked.returncode == 1
    assert [line.split()[0] for line in checked.stdout.splitlines()] == [
        "verified",
        "rejected:",
        "rejected:",
    ]


def test_the_time_limit_covers_waiting_for_input(root):
    command = [root / "build/bin/wordeq", "--timeout", "0.1"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        assert process.stdout.read() == "unknown\n"
    assert process.returncode == 0


def test_a_certificate_that_does_not_fit_is_not_half_written(run, write, tmp_path):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    problem = write("p.weq", "XbXaYb = abYXbX")
    certificate = write("c.json", "precious")
    solved = run("wordeq", problem, "--certificate", certificate, preexec_fn=limit_file_size)
    assert (solved.returncode, solved.stdout) == (2, "")
    assert "c.json: cannot be written" in solved.stderr
    assert certificate.read_text() == "precious"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["c.json", "p.weq"]


def test_a_certificate_goes_through_a_link_or_into_a_pipe(run, write, tmp_path):
    problem = write("p.weq", "a = b")
    target = write("target.json", "")
    (tmp_path / "link.json").symlink_to(target)
    run("wordeq", problem, "--certificate", "link.json")
    assert (tmp_path / "link.json").is_symlink()
    assert (
        run("wordeq", problem, "--certificate", "/dev/stdout").stdout
        == target.read_text() + "unsat\n"
    )


def test_redirected_output_is_written_to_and_not_replaced(write, root, tmp_path):
    command = [root / "build/bin/wordeq", write("p.weq", "a = b"), "--certificate", "/dev/stdout"]
    with (tmp_path / "log").open("w") as log:
        subprocess.run(command, stdout=log, check=True)
    assert (tmp_path / "log").read_text().endswith("]}\nunsat\n")


@pytest.mark.parametrize(
    "text",
    [
        "X not in /.*a.{40}/\nX in /[ab]*a[ab]{40}/",
        "X not in /.*a.{40}/ or a = b\nX in /[ab]*a[ab]{40}/",
        "X in /a{1000000000000}b*/",
    ],
)
def test_an_automaton_that_outgrows_the_memory_gives_unknown(run, write, text):
    solved = run("wordeq", write("p.weq", text), "--memory", "40")
    assert (solved.returncode, solved.stdout) == (0, "unknown\n")
    assert "memory limit" in solved.stderr


def test_comparing_expressions_while_reading_keeps_to_the_limits(run, write):
    def late_a(letters):
        return f'(re.++ (re.* {letters}) (str.to_re "a") ((_ re.^ 40) {letters}))'

    wide, narrow = late_a("re.allchar"), late_a('(re.range "a" "b")')
    script = f"(assert (= {wide} (re.union {narrow} (re.++ {wide} (re.opt re.none)))))(check-sat)"
    solved = run("wordeq", write("p.smt2", script), "--memory", "40")
    assert (solved.returncode, solved.stdout) == (0, "unknown\n")


def test_get_value_keeps_the_time_limit_and_the_session_goes_on(run):
    script = """(declare-const x String)
        (assert (str.in_re x (re.* (str.to_re "a"))))(assert (= (str.len x) 900000))(check-sat)
        (set-option :timeout 100)
        (get-value ((str.len (str.replace_re (str.++ x "c")
          (re.union (re.++ (re.* (str.to_re "a")) (str.to_re "b")) (str.to_re "c")) ""))))
        (get-value ((str.len (str.replace_all (str.substr x 0 9) "aa" "b"))))"""
    answer, late, value = run("wordeq", "-in", input=script).stdout.splitlines()
    assert (answer, late) == ("sat", '(error "the time limit was reached")')
    assert value.endswith(" 5))")
