"""A session on standard input goes on after an error, and never hides one behind an answer."""

import random
import subprocess

import pytest

START = '(declare-const X String)(declare-const k Int)(assert (= X "a"))\n'


def test_an_error_is_reported_at_once_and_the_rest_of_its_command_is_skipped(live):
    session = live()
    assert session.ask("(push)(assert (frob ") == (
        "(error \"<stdin>:1:16: the operator 'frob' is not supported\")"
    )
    assert session.ask('")""(" |)| ; )\n [ (check-sat)))(echo "next")') == '"next"'
    assert session.ask("(check-sat)") == "unknown"
    assert "an earlier command failed: <stdin>:1:16" in session.ask("(get-info :reason-unknown)")
    assert session.ask("(pop)(check-sat)") == "sat"
    assert session.close() == (2, "")


def test_a_message_is_one_line_that_reads_as_a_string(run):
    result = run("wordeq", input='(get-value (|a"\n\\é|))(assert "b")')
    assert result.returncode == 2
    assert result.stdout.splitlines()[0] == (
        '(error "<stdin>:1:13: \'a""\\u{a}\\u{5c}\\u{e9}\' is not declared")'
    )
    assert result.stderr.startswith("<stdin>:1:13: ")


@pytest.mark.parametrize(
    "command",
    [
        "(declare-const r Real)",
        "(declare-fun f (Int) Int)",
        "(declare-sort S 0)",
        "(declare-const Y String Int)",
        "(define-fun Y () Int (let ((X 1)) (+ (abs k) (! X :named n) Z)))",
        "(define-const Y String (ite (> k 0) X X) 1)",
        "(check-sat-assuming ((> (abs k) 0) Z))",
        "(check-sat X)",
        "(get-value ((let ((X 1)) (div k 2) Z)))",
        "(get-value ())",
        "(get-frobs)",
        "(set-option :timeout soon)",
        "(set-option :print-success)",
        "(echo X)",
        ")",
    ],
)
def test_a_harmless_failure_leaves_no_trace(run, tmp_path, command):
    rest = """(get-value (X))(declare-const Y String)(declare-const n Int)(assert (= n (abs k)))
    (assert (= Y (ite (< n 0) "b" X)))(check-sat)(get-value (Y))(assert (< n 0))(check-sat)"""
    options = ["--check", "--certificate"]
    result = run("wordeq", *options, "c.json", input=f"{START}(check-sat){command}{rest}")
    answer, error, *others = result.stdout.splitlines()
    assert (result.returncode, answer) == (2, "sat")
    assert error.startswith('(error "<stdin>:2:')
    assert others == ['((X "a"))', "sat", '((Y "a"))', "unsat"]
    run("wordeq", *options, "clean.json", input=f"{START}(check-sat){rest}")
    assert (tmp_path / "c.json").read_text() == (tmp_path / "clean.json").read_text()


def responses(run, script):
    result = run("wordeq", "--check", input=script)
    assert result.returncode == 2
    return " ".join(line.split()[0].strip("(") for line in result.stdout.splitlines())


@pytest.mark.parametrize(
    "command",
    [
        "(assert (= X Z))",
        "(assert false false)",
        "(assert (! false :named X))",
        "(define-fun f ((n Int)) Bool (= n Z))(assert (f 1))",
        "(declare-const X Int)",
        "(define-fun k () Int 1)",
        "(define-fun abs ((n Int)) Int 1)",
        "(define-fun-rec f () Bool (not f))",
        "(asert false)",
        "(pop 5)",
        "(pop 1 1)",
        "()",
        "assert",
        "[",
    ],
)
def test_a_lost_command_gives_unknown_until_its_level_is_popped(run, command):
    script = f"{START}(push){command}(check-sat)(push)(pop)(check-sat-assuming ())(pop)(check-sat)"
    assert responses(run, script) == "error unknown unknown sat"


@pytest.mark.parametrize("command", ["(push x)", "(reset 1)", "(reset-assertions 1)"])
@pytest.mark.parametrize("reset", ["(reset)", "(reset-assertions)"])
def test_a_lost_change_of_levels_gives_unknown_until_a_reset(run, command, reset):
    script = f"(push)(assert false){command}(pop)(check-sat){reset}(check-sat)"
    assert responses(run, script) == "error unknown sat"


def test_the_lowest_failure_counts(run):
    script = "(assert Z)(push)(assert Z)(pop)(check-sat)"
    assert responses(run, script) == "error error unknown"


@pytest.mark.parametrize("rest", ["(assert (= X", '(echo "a', "(assert |a", "(assert (frob ("])
def test_the_input_may_end_inside_a_command(run, rest):
    assert responses(run, f"{START}(check-sat){rest}") == "sat error"


def run_bytes(root, script):
    command = [root / "build/bin/wordeq", "-in", "--check"]
    result = subprocess.run(command, input=script, capture_output=True, timeout=120)
    return result.returncode, result.stdout.decode(errors="replace").splitlines()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_failed_commands_are_hidden_from_the_checker_in_any_encoding(root, encoding):
    script = "\ufeff" * (encoding == "utf-16-be") + (
        '(get-value\r\n(é))(assert (= "é" "é"))(check-sat)(get-assertions)(echo "é")(reset)\r'
        '(declare-const é\nInt)(assert (= "é" "e"))(check-sat)'
    )
    exit_code, lines = run_bytes(root, script.encode(encoding))
    assert exit_code == 2
    assert [line for line in lines if not line.startswith("(error")] == [
        "sat",
        '((= "\\u{e9}" "\\u{e9}"))',
        '"é"',
        "unsat",
    ]


def test_a_string_with_bad_bytes_is_skipped_to_its_end(root):
    _, lines = run_bytes(root, b'(echo "\xe9 )(check-sat)(")(assert false)(check-sat)')
    assert [line.split()[0] for line in lines] == ["(error", "unsat"]


def test_the_checker_agrees_with_every_answer_of_a_damaged_session(run):
    chance = random.Random(2)
    script = (
        START
        + """(define-fun f ((w String)) String (ite (> k 0) w X))(push 1)
    (assert (! (let ((v (f "b"))) (= v X)) :named a))(check-sat-assuming ((= (div k 2) 1)))
    (get-unsat-core)(pop 1)(define-const n Int (abs k))(check-sat)(get-value (n (f X)))
    (reset-assertions)(declare-const j Int)(assert (< (abs j) 0))(check-sat)(get-assertions)"""
    )
    for _ in range(200):
        place = chance.randrange(len(script))
        junk = "".join(chance.choices('()|" \n;:Xk1[', k=chance.randrange(3)))
        damaged = script[:place] + junk + script[place + chance.randrange(3) :]
        result = run("wordeq", "-in", "--check", input=damaged)
        assert result.returncode in (0, 2), damaged
        assert "checker" not in result.stderr, damaged
