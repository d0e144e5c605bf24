"""Programs that were written for z3 or cvc5."""

import pytest
from pysmt.environment import Environment
from pysmt.exceptions import SolverReturnedUnknownResultError
from pysmt.logics import QF_SLIA
from pysmt.typing import INT, STRING

SCRIPT = '(declare-const X String)(assert (= (str.++ X "a") "ba"))(check-sat)'
MODEL = 'sat\n(\n  (define-fun X () String "b")\n)\n'


@pytest.mark.parametrize(
    ("flags", "output"),
    [
        ("-smt2 -in", "sat\n"),
        ("-in -T:100 -t:100000 -memory:2000 -v:0 -nw", "sat\n"),
        ("-in -T:0 -t:0 -memory:0", "sat\n"),
        ("-smt2 p.smt2 timeout=100000 smt.random_seed=1 auto_config=false model=true", "sat\n"),
        ("-file:p.smt2 memory_max_size=2000 -model", MODEL),
        ("p.smt2 dump_models=true", MODEL),
        ("-in smtlib2_compliant=true", "success\nsuccess\nsat\n"),
        ("--lang smt2 --incremental --strings-exp --produce-models --no-interactive", "sat\n"),
        ("--lang=smt2.6 --tlimit=100000 --tlimit-per 100000 --seed 3 --interactive -", "sat\n"),
        ("-L smtlib -i -m -q --quiet --produce-unsat-cores --seed=3 p.smt2", "sat\n"),
        ("-Lsmt2 -imq --re-elim agg --tlimit 100000 --dump-models --check p.smt2", MODEL),
        ("--print-success", "success\nsuccess\nsat\n"),
        ("--print-success --no-print-success -- p.smt2", "sat\n"),
        ("solve p.smt2 -T:0.000001 --timeout 100", "sat\n"),
    ],
)
def test_flags_of_other_solvers(run, write, flags, output):
    write("p.smt2", SCRIPT)
    solved = run("wordeq", *flags.split(), input=SCRIPT)
    assert (solved.returncode, solved.stdout, solved.stderr) == (0, output, "")


@pytest.mark.parametrize(
    ("flag", "reason"),
    [("-T:0.2", "time"), ("--tlimit=200", "time"), ("-t:200", "time"), ("-memory:12", "memory")],
)
def test_their_limits_hold(run, write, endless, flag, reason):
    solved = run("wordeq", write("p.weq", endless), flag)
    assert (solved.returncode, solved.stdout) == (0, "unknown\n")
    assert f"{reason} limit" in solved.stderr


def test_version_and_statistics(run):
    assert run("wordeq", "-version").stdout == run("wordeq", "--version").stdout
    assert run("wordeq", "-in", "-st", input=SCRIPT).stderr.startswith("seconds: ")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-frob", "-frob"),
        ("-dimacs", "-dimacs"),
        ("--produce-frobs", "--produce-frobs"),
        ("--proof", "--proof"),
        ("--no-seed", "--no-seed"),
        ("frob=1", "frob=1: there is no such file, and no such parameter"),
        ("-T:soon", "-T: expected a number, but found 'soon'"),
        ("-t:-1", "-t: expected a number of milliseconds"),
        ("--tlimit", "--tlimit: expected a value"),
        ("--lang sygus2", "--lang: expected smt2"),
        ("encoding=ascii", "encoding: the value ascii is not supported"),
        ("--global-declarations", "the value true is not supported"),
        ("-in p.smt2", "a file or standard input"),
    ],
)
def test_bad_flags(run, flags, message):
    result = run("wordeq", *flags.split(), input=SCRIPT)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_names_of_files_are_not_taken_for_parameters(run, write, tmp_path):
    write("timeout=1", SCRIPT)
    assert run("wordeq", "timeout=1", "--certificate", "model=true").stdout == "sat\n"
    assert (tmp_path / "model=true").exists()


@pytest.fixture
def pysmt(root):
    """The maker of formulas, and a solver that checks its answers."""
    with Environment() as environment:
        command = [str(root / "build/bin/wordeq"), "-smt2", "-in", "--check"]
        environment.factory.add_generic_solver("wordeq", command, [QF_SLIA])
        with environment.factory.Solver(name="wordeq", logic=QF_SLIA) as solver:
            yield environment.formula_manager, solver


def test_pysmt_pushes_pops_and_gets_values(pysmt):
    make, solver = pysmt
    x, y, n = make.Symbol("x", STRING), make.Symbol("y y", STRING), make.Symbol("n", INT)
    solver.add_assertion(make.Equals(make.StrConcat(x, make.String('"'), y), make.String('ab"c')))
    solver.add_assertion(make.Equals(make.Plus(n, make.StrLength(x)), make.Int(-5)))
    solver.push()
    solver.add_assertion(make.Equals(x, y))
    assert not solver.solve()
    solver.pop()
    assert solver.solve()
    assert [solver.get_py_value(each) for each in (x, y, n)] == ["ab", "c", -7]


def test_pysmt_stays_in_step_after_unknown(pysmt):
    make, solver = pysmt
    x, y = make.Symbol("x", STRING), make.Symbol("y", STRING)
    a, b, join, size = make.String("a"), make.String("b"), make.StrConcat, make.StrLength
    solver.push()
    solver.add_assertion(make.Equals(join(x, a), join(a, x)))
    solver.add_assertion(make.Equals(join(x, b, y), join(y, x, b)))
    solver.add_assertion(make.LT(make.Int(0), size(x)))
    solver.add_assertion(make.LT(make.Plus(size(x), make.Int(1)), size(y)))
    solver.add_assertion(make.Equals(size(y), make.Int((2**127 - 1) * (2**107 - 1))))
    solver.set_option(":timeout", "50")
    with pytest.raises(SolverReturnedUnknownResultError):
        solver.solve()
    solver.set_option(":timeout", "0")
    solver.pop()
    assert solver.solve()
