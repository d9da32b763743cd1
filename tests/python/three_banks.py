"""Three simulated banks over two years, and a first run of their premiums for later runs to go over."""

import json

import numpy as np
import pandas as pd
from filelock import FileLock

from fairpremium.caching import checksum
from fairpremium.publishing.output_folder import RECORD_NAME
from harness import fairpremium, write_files

DAYS = pd.bdate_range("2019-01-01", "2020-12-31")
CAPS = 700 * np.exp(np.random.default_rng(0).normal(0, 0.03, (3, len(DAYS))).cumsum(axis=1))
QUOTES = pd.concat(
    pd.DataFrame({"bank_id": bank, "date": DAYS, "market_cap": caps}) for bank, caps in zip("ABC", CAPS, strict=True)
)
SHEETS = "bank_id,country,date,total_liabilities\n" + "".join(f"{b},US,{y},9000\n" for b in "ABC" for y in (2019, 2020))
FILES = {"market_data.csv": QUOTES.to_csv(index=False), "balance_sheets.csv": SHEETS}


def run(work, *options, status=0):
    done = fairpremium(
        "run", work / "in", "--out", work / "out", "--only", "premiums", "--json", *options, status=status
    )
    return json.loads(done.stdout) if not status else done.stdout


def is_whole(out):
    files = json.loads((out / RECORD_NAME).read_text())["files"]
    return all(checksum(out / name) == sha for name, sha in files.items())


def first_run(common_folder):
    """Its folder, with `in` and `out`, and its summary."""
    work, summary = common_folder / "three banks", common_folder / "three_banks.json"
    with FileLock(common_folder / "three_banks.lock"):
        if not summary.exists():
            write_files(work / "in", FILES)
            summary.write_text(json.dumps(run(work)))
    return work, json.loads(summary.read_text())
