"""What the tests of batch, merge and audit have in common."""

import hashlib
import json
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WORDEQ = ROOT / "build" / "bin" / "wordeq"


def write_problems(folder, count):
    """Those with an even number are solvable."""
    folder.mkdir(parents=True, exist_ok=True)
    for i in range(count):
        (folder / f"p{i:05}.weq").write_text(f"Xab = baX\n|X| = {i + 1}\n")
    return folder


def rows_of(archive):
    return [json.loads(line) for line in (archive / "data/results.jsonl").read_text().splitlines()]


def outcomes_of(archive):
    """The rows without what is measured."""
    measured = ("solve_seconds", "check_seconds", "peak_megabytes")
    return [{key: row[key] for key in row if key not in measured} for row in rows_of(archive)]


def hash_of(path):
    return hashlib.sha512(path.read_bytes()).hexdigest()


def rehash(archive):
    """Makes the manifests fit, as someone would who hides a change."""

    def listing(paths):
        return "".join(f"{hash_of(path)}  {path.relative_to(archive)}\n" for path in paths)

    payload = sorted(path for path in (archive / "data").rglob("*") if path.is_file())
    (archive / "manifest-sha512.txt").write_text(listing(payload))
    tags = [archive / name for name in ("bagit.txt", "bag-info.txt", "manifest-sha512.txt")]
    (archive / "tagmanifest-sha512.txt").write_text(listing(tags))


def replace_everywhere(archive, old, new):
    for name in ("data/results.jsonl", "data/results.csv"):
        path = archive / name
        path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))
    rehash(archive)
