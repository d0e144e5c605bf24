import json
import shutil
import subprocess

import pytest

SCRIPT = '(declare-const X String)(assert (= (str.++ X "a") "ba"))(check-sat)'


@pytest.mark.parametrize(
    "options", [[], ["--engine", "nielsen"], ["--engine=bounded"], ["--threads", "2"]]
)
def test_solution_is_printed_and_verified(run, write, options):
    problem = write("p.weq", "XabY = YbaX\n|X| = 1\n|Y| = 3\nX = b\n")
    solved = run("wordeq", "solve", problem, "--certificate", "c.json", "--check", *options)
    assert (solved.returncode, solved.stdout, solved.stderr) == (0, "sat\nX = b\nY = bab\n", "")
    checked = run("wordeq-check", problem, "c.json", "--expect", "sat")
    assert (checked.returncode, checked.stdout) == (0, "verified sat\n")
    assert run("wordeq-check", problem, "c.json", "--expect=unsat").returncode == 1


def test_a_status_in_the_file_is_not_believed(run, write):
    assert run("wordeq", write("unsat.smt2", "(set-info :status unsat)" + SCRIPT)).stdout == "sat\n"


@pytest.mark.parametrize("name", ["p.SMT2", "p", "p.txt"])
def test_the_format_is_recognised(run, write, name):
    assert run("wordeq", write(name, SCRIPT), "--check").stdout == "sat\n"
    weq = write(name.replace("SMT2", "WEQ"), "(ab)^2 = XX")
    assert run("wordeq", weq, "--check").stdout == "sat\nX = ab\n"


def test_a_script_prints_what_it_asks_for(run, write):
    script = SCRIPT + (
        '(get-value (X (str.len (let ((w (str.++ X X))) (str.++ w "c")))'
        ' (let ((w (str.++ X "z"))) (str.++ w w))))'
        '(echo "hi")(push 1)(assert (= X "c"))(get-model)(check-sat)(pop 1)(check-sat)(get-model)'
        "(exit)(nonsense"
    )
    problem = write("p.smt2", script)
    solved = run("wordeq", problem, "--certificate", "c.json", "--check")
    assert solved.stdout.splitlines() == [
        "sat",
        '((X "b") ((str.len (let ((w (str.++ X X))) (str.++ w "c"))) 3)'
        ' ((let ((w (str.++ X "z"))) (str.++ w w)) "bzbz"))',
        '"hi"',
        '(error "there is no model: the latest check-sat must have answered sat")',
        "unsat",
        "sat",
        "(",
        '  (define-fun X () String "b")',
        ")",
    ]
    checked = run("wordeq-check", problem, "c.json")
    assert checked.stdout == "verified sat\nverified unsat\nverified sat\n"


def test_a_session_is_answered_command_by_command(root):
    command = [root / "build/bin/wordeq", "--check", "--timeout", "100"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        for request, response in [
            ("(set-option :print-success true)", "success"),
            ("(declare-const X String)", "success"),
            ("(check-sat)", "sat"),
            ("(assert (< (str.len X) 0))", "success"),
            ("(check-sat)", "unsat"),
        ]:
            process.stdin.write(request)
            process.stdin.flush()
            assert process.stdout.readline() == response + "\n"
    assert process.returncode == 0


def test_one_thread_gives_the_same_bytes(run, write, tmp_path):
    problem = write("p.weq", "XbXaYb = abYXbX")
    for name in ("first.json", "second.json"):
        assert run("wordeq", problem, "--certificate", name).stdout == "unsat\n"
    assert (tmp_path / "first.json").read_bytes() == (tmp_path / "second.json").read_bytes()


def test_statistics_go_to_standard_error(run, write):
    solved = run("wordeq", write("p.weq", "a = b"), "--stats")
    assert solved.stdout == "unsat\n"
    assert dict(line.split(": ") for line in solved.stderr.splitlines())["proof-nodes"] == "1"


def test_a_failed_check_is_no_answer(run, write, root, tmp_path):
    solver = shutil.copy(root / "build/bin/wordeq", tmp_path)
    problem = write("p.weq", "X = a")
    missing = run(solver, problem, "--check")
    assert (missing.returncode, missing.stdout) == (2, "")
    assert "cannot run the checker" in missing.stderr

    write("wordeq-check", "#!/bin/sh\necho 'rejected: no'\nexit 1\n").chmod(0o755)
    refused = run(solver, problem, "--check", "--certificate", "c.json")
    assert (refused.returncode, refused.stdout) == (1, "unknown\n")
    assert "rejected: no" in refused.stderr
    assert not (tmp_path / "c.json").exists()


def test_a_reformatted_certificate_still_verifies(run, write, tmp_path):
    problem = write("p.weq", "XbXaYb = abYXbX")
    run("wordeq", problem, "--certificate", "c.json")
    certificate = tmp_path / "c.json"
    text = json.dumps(json.loads(certificate.read_text()), indent=2, sort_keys=True)
    certificate.write_text(text, encoding="utf-16", newline="\r\n")
    assert run("wordeq-check", problem, certificate).stdout == "verified unsat\n"


@pytest.mark.parametrize(
    ("text", "output"), [("", ""), ("X = a", "sat\nX = a\n"), (SCRIPT, "sat\n")]
)
def test_standard_input_takes_either_format(run, text, output):
    result = run("wordeq", "--check", input=text)
    assert (result.returncode, result.stdout) == (0, output)


def test_a_long_word_of_a_language_is_printed_as_a_power(run, write):
    solved = run("wordeq", write("p.weq", "X in /(abc)*/\n|X| = 3000000000000000"), "--check")
    assert (solved.returncode, solved.stdout) == (0, "sat\nX = (abc)^1000000000000000\n")


def test_models_and_values_with_every_sort(run):
    script = """(declare-const X String)(declare-const p Bool)(declare-const k Int)
    (define-fun pad ((w String)) String (ite (< (str.len w) 3) (str.++ w "-") w))
    (assert (xor p (= (pad X) "ab-")))(assert (not p))(assert (distinct X "ab-"))
    (assert (= (div k (- 2)) 4))(assert (= (mod k 2) 1))(check-sat)(get-model)
    (get-value (p (pad (pad X)) (abs k) (mod (+ k 1) 4) (str.in_re X (re.+ re.allchar)) (= X "a")))
    (declare-const j Int)(assert (= j (abs k)))(check-sat)(get-value (j))"""
    solved = run("wordeq", "--check", input=script)
    assert solved.returncode == 0
    assert solved.stdout.splitlines() == [
        "sat",
        "(",
        '  (define-fun X () String "ab")',
        "  (define-fun p () Bool false)",
        "  (define-fun k () Int (- 7))",
        ")",
        '((p false) ((pad (pad X)) "ab-") ((abs k) 7) ((mod (+ k 1) 4) 2) '
        '((str.in_re X (re.+ re.allchar)) true) ((= X "a") false))',
        "sat",
        "((j 7))",
    ]
