"""Lighthouse's mobile scores for the home page and each calculator, the main four five times each.

Lighthouse simulates its slow phone by default, so the main four also run with the throttling really applied.
Needs Node.js, and Chromium on PATH.
"""

import json
import os
import shutil
import subprocess
import time

from app.calculators import calculators
from app.files.workbooks import LIVE
from benchmarks.serving import served

COMMAND = ["npx", "--yes", "lighthouse@12.2.3", "--quiet", "--output=json", "--no-enable-error-reporting"]
FLAGS = "--headless --disable-background-networking --disable-component-update --no-proxy-server"
AUDITS = {
    "layout shift": "cumulative-layout-shift",
    "first paint in ms": "first-contentful-paint",
    "blocking in ms": "total-blocking-time",
}


def _scores(address: str, throttling: str) -> dict[str, float]:
    flags = FLAGS + " --no-sandbox" * (os.geteuid() == 0)
    environ = {"CHROME_PATH": shutil.which("chromium") or ""} | dict(os.environ)
    command = [*COMMAND, f"--chrome-flags={flags}", f"--throttling-method={throttling}", address]
    report = json.loads(subprocess.run(command, env=environ, capture_output=True, check=True).stdout)
    scores = {each["title"].lower(): round(each["score"] * 100) for each in report["categories"].values()}
    return scores | {name: report["audits"][audit]["numericValue"] for name, audit in AUDITS.items()}


def _listed(address: str, throttling: str, count: int) -> str:
    runs = [_scores(address, throttling) for _ in range(count)]
    return ", ".join(
        f"{name} {'/'.join(f'{each:.4g}' for each in sorted(run[name] for run in runs))}" for name in runs[0]
    )


def measure() -> list[tuple[str, str]]:
    figures = []
    with served() as site:
        time.sleep(3)  # the guides are drawn just after the launch
        for slug in ("", *calculators()):
            figures.append((f"/{slug}", _listed(f"{site.address}/{slug}", "simulate", 5 if slug in LIVE else 1)))
        figures += [(f"/{slug}, really throttled", _listed(f"{site.address}/{slug}", "devtools", 3)) for slug in LIVE]
    return figures
