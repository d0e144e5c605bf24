import hashlib
import json
import re
from pathlib import Path

import jsonschema
import pytest

FOLDER = Path(__file__).resolve().parents[2] / "certificates"
SCHEMA = json.loads((FOLDER / "schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
PROBLEMS = sorted(path for path in FOLDER.glob("v*/*") if path.suffix != ".json")
RULES = SCHEMA["$defs"]["application"]["properties"]["rule"]["enum"] + [
    form["$ref"].rpartition("/")[2]
    for form in SCHEMA["$defs"]["byRelators"]["properties"]["relators"]["oneOf"]
]
TERM_RULES = SCHEMA["$defs"]["termApplication"]["properties"]["rule"]["enum"]


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda path: path.name)
def test_stored_and_new_certificates_are_valid_and_verify(run, tmp_path, problem):
    answer = json.loads(problem.with_suffix(".json").read_text())["claims"][0]["answer"]
    command = "solve" if answer in ("sat", "unsat") else "solutions"
    run("wordeq", command, problem, "--certificate", "new.json")
    verdicts = []
    certificates = (problem.with_suffix(".json"), tmp_path / "new.json")
    for text in {certificate.read_text() for certificate in certificates}:
        VALIDATOR.validate(json.loads(text))
    for certificate in certificates:
        checked = run("wordeq-check", problem, certificate)
        assert checked.returncode == 0
        verdicts.append(checked.stdout)
    assert verdicts[0] == verdicts[1]


def test_the_examples_are_frozen():
    """A new example adds a line to SHA256SUMS. An old one never changes."""
    listed = dict(line.split()[::-1] for line in (FOLDER / "SHA256SUMS").read_text().splitlines())
    assert listed == {
        str(path.relative_to(FOLDER)): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in FOLDER.glob("*/*")
    }


def test_a_frozen_certificate_of_independence_verifies(run):
    files = (FOLDER / "independent" / name for name in ("v1.weq", "v1.json"))
    checked = run("wordeq-check", *files, "--independent")
    assert checked.stdout == "verified unsat\nverified unsat\nverified sat\n"


def test_every_kind_of_claim_and_every_fact_has_an_example(root):
    texts = [path.with_suffix(".json").read_text() for path in PROBLEMS]
    claims = [claim for text in texts for claim in json.loads(text)["claims"]]
    proofs = ("nodes", "resolution", "relators")
    kinds = {
        *((answer, key) for answer in ("unsat", "finite", "infinite") for key in proofs),
        *(("sat", key) for key in ("values", "shorter", "trees")),
        *(("unsat", key) for key in ("instances", "parameter")),
        ("none", "nodes"),
    }
    assert kinds - {(claim["answer"], key) for claim in claims for key in claim} == set()
    facts = re.findall(r"^\((\w+) ", (root / "checker/input/facts.hpp").read_text(), re.M)
    assert set(re.findall(r'"fact":"(\w+)"', "".join(texts))) == set(facts)


def test_no_example_proves_a_problem_with_the_other_answer(run):
    solvable = FOLDER / "v1" / "tower.weq"
    for other in PROBLEMS:
        if other != solvable:
            assert run("wordeq-check", solvable, other.with_suffix(".json")).returncode == 1
            assert run("wordeq-check", other, solvable.with_suffix(".json")).returncode == 1


def test_every_rule_has_an_example_and_a_description(root):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    examples = "".join(path.with_suffix(".json").read_text() for path in PROBLEMS)
    assert set(re.findall(r'"rule":"(\w+)"', examples)) == {*RULES, *TERM_RULES}
    manual = (root / "docs" / "rules.md").read_text()
    assert [rule for rule in RULES if f"`{rule}`" not in manual] == []
    manual = (root / "docs" / "term-rules.md").read_text()
    assert [rule for rule in TERM_RULES if f"`{rule}`" not in manual] == []


@pytest.mark.parametrize(
    "node",
    [
        {"rule": "trust"},
        {"rule": "clash", "equation": 0},
        {"rule": "clash", "equation": 0, "end": "front", "size": 1},
        {"rule": "split", "term": 2**53},
        {"rule": "split", "term": {"Y0": 1}},
    ],
)
def test_the_schema_refuses_a_malformed_node(node):
    claim = {"answer": "unsat", "nodes": [node]}
    assert not VALIDATOR.is_valid({"format": "wordeq-certificate", "version": 1, "claims": [claim]})


def test_the_examples_in_the_manual_verify(run, write, root):
    blocks = re.findall(r"```json\n(.*?)```", (root / "docs/certificates.md").read_text(), re.S)
    whole, solution, refutation, resolution = (json.loads(block) for block in blocks)
    script = (
        "(declare-const X String)(declare-const count Int)(assert (= count (- 3)))"
        '(assert (= (str.++ "abc" X) (str.++ X "bca")))(check-sat)'
    )
    for problem, claims in [
        ("a = b", whole["claims"]),
        (script, [solution]),
        ("Xb = aX", [refutation]),
        ("aX = bX or Xa = Xb", [resolution]),
    ]:
        certificate = write("c.json", json.dumps({**whole, "claims": claims}))
        assert run("wordeq-check", write("problem", problem), certificate).returncode == 0


def test_the_example_in_the_readme_is_what_happens(run, write, root):
    session = re.search(r"```console\n(.*?)```", (root / "README.md").read_text(), re.S).group(1)
    _, listing, *commands = (part.split("\n", 1) for part in session.split("$ "))
    write(listing[0].removeprefix("cat "), listing[1])
    assert len(commands) == 2
    for command, output in commands:
        assert run(*command.removeprefix("build/bin/").split()).stdout == output
