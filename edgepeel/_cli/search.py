"""edgepeel search"""

import argparse
import json

from edgepeel._batch import saving, sources
from edgepeel._cli import batch
from edgepeel._cli.status import NO, UNDECIDED, YES
from edgepeel._output import note
from edgepeel._search import DEFAULT_TIMEOUT, conduct
from edgepeel._search.expression import Expression
from edgepeel._search.invariants import NAMES
from edgepeel._search.report import as_json

_STATUS = {"holds": YES, "counterexample": NO, "undecided": UNDECIDED}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        f"An expression uses arithmetic, comparisons, and, or, not, and the names {', '.join(NAMES)}. "
        'Example: edgepeel search --vertices 7 --claim "eop <= depth + 1"'
    )
    add = parser.add_argument_group("what to ask").add_argument
    add("--claim", action="append", metavar="EXPR", help="what should hold; if repeated, all of them")
    add(
        "--where", action="append", metavar="EXPR", help="test only graphs that satisfy this; may be repeated"
    )
    add("--tally", action="append", metavar="EXPR", help="count the values of this; may be repeated")
    add(
        "--minimal",
        action="store_true",
        help="list all counterexamples that survive no edge deletion and no smoothing",
    )
    add("--checkpoint", metavar="PATH", help="keep the position in this file, and resume from it")
    batch.add_options(
        parser, timeout=DEFAULT_TIMEOUT, timed="one invariant of one graph", folder="counterexamples"
    )


def run(args: argparse.Namespace) -> int:
    source = sources.choose(batch.stream(args), **batch.source_options(args))
    claim, where = _all_of(args.claim, "claim"), _all_of(args.where, "where")
    question = conduct.pose(
        source, claim=claim, where=where, tally=args.tally, minimal=args.minimal, timeout=args.timeout
    )
    saves = claim is not None and not args.no_save
    if saves:
        saving.check_folder(args.output)
    report = conduct.conduct(
        source,
        question,
        jobs=args.jobs,
        scheduler=args.scheduler,
        checkpoint=args.checkpoint,
        shrink=args.shrink,
        tell=note,
    )
    try:
        if saves:
            report = conduct.with_files(report, args.output)
    finally:  # a full disk must not cost the answer
        print(json.dumps(as_json(report)) if args.json else report)
    return _STATUS[report.outcome]


def _all_of(texts: list[str] | None, role: str) -> str | None:
    if texts is None:
        return None
    texts = [Expression(text, role).text for text in texts]
    return texts[0] if len(texts) == 1 else " and ".join(f"({text})" for text in texts)
