"""The commands of SMT-LIB, in files and over pipes."""

import json
import random
import re

import pytest

XP = "(declare-const X String)(declare-const p Bool)(declare-const k Int)"
NO_MODEL = '(error "there is no model: the latest check-sat must have answered sat")'
NO_CORE = '(error "there is no core: the latest check-sat must have answered unsat")'


def test_each_command_gets_its_response_before_the_next_is_sent(live):
    session = live("-in", "--check")
    for command, response in [
        ("(set-option :print-success true)", "success"),
        ("(set-logic QF_NOTHING)", "success"),
        ("(set-info :source |a\n(b|)", "success"),
        ("(set-option :frobnicate (1 2))", "unsupported"),
        ("(set-option :global-declarations true)", "unsupported"),
        ("(set-option :global-declarations false)", "success"),
        ("(get-option :produce-models)", "false"),
        ("(set-option :produce-models true)", "success"),
        ("(get-option :produce-models)", "true"),
        ("(get-option :frobnicate)", "unsupported"),
        ("(get-option :regular-output-channel)", '"stdout"'),
        ("(get-info :name)", '(:name "wordeq")'),
        ("(get-info :authors)", '(:authors "The wordeq authors")'),
        ("(get-info :error-behavior)", "(:error-behavior continued-execution)"),
        ("(get-info :frobnicate)", "unsupported"),
        ("(declare-fun X () String)", "success"),
        ('(define-const w String (str.++ X "b"))', "success"),
        ("(push 3)", "success"),
        ("(pop)", "success"),
        ("(get-info :assertion-stack-levels)", "(:assertion-stack-levels 2)"),
        ('(assert (! (= w  "ab") :named a))', "success"),
        ("(get-assertions)", '((! (= w "ab") :named a))'),
        ("(get-value (X))", NO_MODEL),
        ("(check-sat)", "sat"),
        ("(get-value (X a))", '((X "a") (a true))'),
        ("(get-assignment)", "((a true))"),
        ("(get-unsat-core)", NO_CORE),
        ('(check-sat-assuming ((= X "")))', "unsat"),
        ("(get-unsat-assumptions)", '((= X ""))'),
        ("(get-unsat-core)", '(a (= X ""))'),
        ("(get-proof)", "unsupported"),
        ("(reset-assertions)", "success"),
        ("(get-unsat-core)", NO_CORE),
        ("(get-assertions)", "()"),
        ("(get-option :produce-models)", "true"),
        ("(reset)", "success"),
        ("(get-option :produce-models)", "false"),
        ("(check-sat-assuming ())", "sat"),
        ("(get-assignment)", "()"),
        ('(echo "x")', '"x"'),
        ("(exit)", "success"),
    ]:
        assert session.ask(command) == response, command
    assert session.process.wait(timeout=120) == 0


def test_resets_remove_declarations_and_later_questions_are_certified(certified):
    refuted = '(assert (= (str.++ X "a") (ite p (str.++ "b" X) X)))(assert (= (abs k) 1))'
    script = f"""{XP}(push 2){refuted}(check-sat)(reset-assertions)
    (get-info :assertion-stack-levels){XP}(check-sat){refuted}(check-sat)(push)(reset)
    (declare-const Y String){XP}(check-sat){refuted}(check-sat)"""
    levels = "(:assertion-stack-levels 0)"
    assert certified(script) == ["unsat", levels, "sat", "unsat", "sat", "unsat"]


def test_assumptions_hold_for_one_question_and_their_helpers_keep_their_numbers(certified):
    script = f"""{XP}(assert (=> p (= X "ab")))(assert (> k 0))
    (check-sat-assuming (p (= (div k 2) 3) (= (mod k 2) 1)))(get-value (X k))
    (check-sat-assuming ((not p) (! (= (ite p "a" "b") "a") :named n)))(get-unsat-core)
    (declare-const n Int)(assert (= n (abs k)))(check-sat-assuming ((< n 1)))(check-sat)"""
    core = '((not p) (! (= (ite p "a" "b") "a") :named n))'
    assert certified(script) == ["sat", '((X "ab") (k 7))', "unsat", core, "unsat", "sat"]


def test_a_file_may_ask_by_assumptions_alone(run, write):
    assert run("wordeq", write("p.smt2", "(check-sat-assuming (false))")).stdout == "unsat\n"
    silent = run("wordeq", write("p.smt2", '(echo "a")(get-info :name)'))
    assert (silent.returncode, silent.stdout) == (2, "")


def test_named_terms_are_names_until_they_are_popped(certified):
    script = f"""{XP}(define-fun f ((n Int)) Bool (! (> n 0) :named unseen))(push)
    (assert (or (! (= (! (str.++ X "b" X) :weight 1 :named w) "aba") :named |a 1|) (! p :named b)))
    (assert (and (f 1) (f 2) (not b)))(check-sat)(get-assignment)(get-value (w (! k :named unseen)))
    (assert (= (str.++ w w) (str.++ X w)))(check-sat)(pop)
    (declare-const w Int)(declare-const unseen Int)(check-sat)(get-assignment)"""
    assert certified(script) == [
        "sat",
        "((|a 1| true) (b false))",
        '((w "aba") ((! k :named unseen) 0))',
        "unsat",
        "sat",
        "()",
    ]


def test_a_core_has_only_named_assertions_that_are_needed(certified):
    script = f"""{XP}(assert (! p :named idle))(assert (! (= X (ite p "a" "b")) :named first))
    (assert (! (= (abs k) 5) :named other))(assert (=> (! (> k 0) :named inner) (= X "c")))
    (push)(assert (! (> k 0) :named |the last|))(check-sat)(get-unsat-core)(get-unsat-assumptions)
    (pop)(assert (= (mod k 2) 0))(check-sat)(get-unsat-core)(assert false)(check-sat)
    (get-unsat-core)"""
    assert certified(script) == [
        "unsat",
        "(first |the last|)",
        "()",
        "unsat",
        "(other)",
        "unsat",
        "()",
    ]


def test_values_and_cores_with_string_functions(certified):
    script = f"""{XP}(assert (! (= (str.len X) 2) :named size))(assert (! (> k 0) :named idle))
    (assert (! (= (str.at X k) "b") :named letter))
    (check-sat-assuming ((= (str.substr X 0 1) "a")))(get-assignment)
    (get-value ((str.at X k) (str.substr X 0 1) (str.replace X "a" X)))
    (check-sat-assuming ((= (str.indexof X "b" 0) 2)))(get-unsat-core)
    (check-sat-assuming ((> k 1)))(get-unsat-core)"""
    assert certified(script) == [
        "sat",
        "((size true) (idle true) (letter true))",
        '(((str.at X k) "b") ((str.substr X 0 1) "a") ((str.replace X "a" X) "abb"))',
        "unsat",
        '(size (= (str.indexof X "b" 0) 2))',
        "unsat",
        "(size letter (> k 1))",
    ]


def test_random_cores_are_unsatisfiable_and_minimal(run):
    chance = random.Random(1)

    def fact():
        word, size = "".join(chance.choices("ab", k=chance.randrange(3))), chance.randrange(4)
        atom = chance.choice(
            [f'(= X "{word}")', f"(< (str.len X) {size})", f"(= (abs k) {size})", "p"]
            + ["(= k (str.len X))", f'(= (str.++ X "a") (str.++ "{word}" X))']
        )
        return chance.choice([atom, f"(not {atom})", f"(or p {atom})"])

    cores = 0
    for _ in range(15):
        facts = {f"a{i}": fact() for i in range(10)}
        named = "".join(f"(assert (! {term} :named {name}))" for name, term in facts.items())
        answer, core = run("wordeq", input=f"{XP}{named}(check-sat)(get-unsat-core)").stdout.split(
            "\n", 1
        )
        if answer == "unsat":
            cores += 1
            terms = [facts[name] for name in core.strip("()\n").split()]
            subsets = [terms] + [terms[:i] + terms[i + 1 :] for i in range(len(terms))]
            script = "".join(f"(check-sat-assuming ({' '.join(each)}))" for each in subsets)
            answers = run("wordeq", "--check", input=XP + script).stdout.split()
            assert answers == ["unsat"] + ["sat"] * len(terms)
    assert cores > 5


def test_an_assertion_stays_in_the_core_if_the_rest_is_not_decided(run, endless_commands):
    script = f"{endless_commands}(assert (! (< 1 0) :named a))(check-sat)(get-unsat-core)"
    assert run("wordeq", input=script).stdout == "unsat\n(a)\n"


def test_assertions_are_listed_and_echo_prints_its_literal_as_it_is(certified):
    literal = '"é ""\\u{41}\\n;)"'
    script = f"""{XP}(declare-const R RegLan)(assert (= R re.all))(assert ; why
    (not |p|))(push)(assert false)(pop)(get-assertions)(check-sat)(echo {literal})"""
    assert certified(script) == ["((= R re.all)", " (not |p|))", "sat", literal]


def test_the_answer_is_the_first_line_for_a_file_whatever_its_options(run, write):
    harmless = """(set-option :produce-models true)(set-option :strings-exp true)
    (set-option :incremental false)(set-option :auto_config false)(set-option :re-elim agg)
    (set-option :smt.string_solver z3str3)(set-option :random-seed 3)(check-sat)"""
    solved = run("wordeq", write("p.smt2", harmless))
    assert (solved.returncode, solved.stdout, solved.stderr) == (0, "sat\n", "")

    script = "(set-option :frobnicate 1)(set-option :encoding ascii)(check-sat)"
    solved = run("wordeq", write("p.smt2", script).name)
    assert (solved.returncode, solved.stdout) == (0, "sat\n")
    assert solved.stderr.splitlines() == [
        "p.smt2:1:13: the option :frobnicate is unsupported",
        "p.smt2:1:39: the option :encoding ascii is unsupported",
    ]
    counted = "unsupported\nunsupported\nsat\n"
    assert run("wordeq", "p.smt2", "--print-success").stdout == counted
    assert run("wordeq", input=script).stdout == counted


def test_output_channels(run):
    script = """(set-option :regular-output-channel "stderr")(check-sat)
    (set-option :regular-output-channel "out.txt")(reset)(echo "a")
    (set-option :diagnostic-output-channel "stdout")(check-sat)"""
    solved = run("wordeq", "--stats", input=script)
    assert solved.stderr.startswith("sat\nseconds: ")
    assert solved.stderr.endswith("\nunsupported\n")
    assert solved.stdout.startswith('"a"\nsat\nseconds: ')


@pytest.mark.parametrize(
    ("arguments", "option"),
    [
        ([], "(set-option :timeout 100)"),
        ([], "(set-option :tlimit-per 100)"),
        (["-t:100"], ""),
        (["timeout=100", "--threads", "2"], ""),
        (["--tlimit-per", "100", "--shortest"], ""),
    ],
)
def test_a_session_outlasts_the_limit_of_a_query(live, endless_commands, arguments, option):
    session = live(*arguments, "--check")
    session.send(f"{option}(push){endless_commands}")
    assert session.ask("(get-option :timeout)") == "100"
    for _ in range(2):
        assert session.ask("(check-sat)") == "unknown"
        assert session.ask("(get-info :reason-unknown)") == '(:reason-unknown "timeout")'
    assert session.ask("(pop)(set-option :timeout 0)(check-sat)") == "sat"
    assert session.close() == (0, "")


def test_a_certificate_has_a_claim_for_each_question_so_far(live, tmp_path, endless_commands):
    def answers():
        return [each["answer"] for each in json.loads((tmp_path / "c.json").read_text())["claims"]]

    session = live("--certificate", "c.json")
    assert session.ask("(check-sat)") == "sat"
    assert session.ask(f"{endless_commands}(set-option :timeout 50)(check-sat)") == "unknown"
    assert answers() == ["sat", "unknown"]
    assert session.ask("(set-option :timeout 0)(check-sat-assuming (false))") == "unsat"
    assert answers() == ["sat", "unknown", "unsat"]


def test_hundreds_of_questions_are_certified(certified, tmp_path):
    script = XP
    for i in range(150):
        script += f"""(assert (>= k {i}))(push)(assert (= X "{"ab" * 300}{i}"))(check-sat)
        (check-sat-assuming ((< k {i})))(pop)\n"""
    assert certified(script) == ["sat", "unsat"] * 150
    assert (tmp_path / "certified.json").stat().st_size > 1 << 16, "it is extended in place"


@pytest.mark.parametrize("padding", ["", "; |gone 0|\n"])
def test_a_long_session_is_checked_through_pushes_pops_and_resets(certified, padding):
    chance = random.Random(4)
    long = f"(set-info :padding |{'a' * 3000}|)\n"
    script, levels = padding + XP, 0
    for i in range(120):
        step = chance.choice(["push", "push", "pop", "pop", "say", "say", "ask", "ask", "reset"])
        count = chance.randint(0, 3 if step == "push" else levels)
        levels = {"push": levels + count, "pop": levels - count, "reset": 0}.get(step, levels)
        script += {
            "say": f'(declare-const v{i} String)(assert (= v{i} (ite (> (abs k) 0) "b" "")))',
            "ask": "(check-sat)(check-sat-assuming ((< (abs k) 0)))(check-sat-assuming (p))",
            "reset": chance.choice(["(reset)", "(reset-assertions)"]) + XP,
        }.get(step, f"({step} {count})")
        script += long
    assert set(certified(script)) == {"sat", "unsat"}


def test_solutions_counts_under_assumptions_and_prints_nothing_else(run):
    script = XP + '(assert (= (str.++ X X) (ite p "aa" "a")))(echo "a")(check-sat-assuming (p))'
    counted = run("wordeq", "solutions", "--check", input=script + "(check-sat-assuming ((not p)))")
    assert (counted.returncode, counted.stdout) == (0, "finite 1\nX = a\nnone\n")


def test_the_example_in_the_manual_is_what_happens(run, root):
    example = re.search(r"```console\n(.*?)```", (root / "docs/sessions.md").read_text(), re.S)
    command, *lines = example[1].splitlines()
    sent = [line for line in lines if re.match(r"\((declare|assert|check|get)", line)]
    solved = run(*command.split()[1:], input="".join(sent))
    assert solved.stdout.splitlines() == [line for line in lines if line not in sent]
