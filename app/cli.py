"""The `truebore` command. Only the result goes to standard output; messages and progress go to standard error.

Each command imports what it needs as it runs, so that `--help` answers at once.
"""

import gc
import json
import os
import sys
from collections.abc import Mapping
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import click

from app.version import __version__

T = TypeVar("T")

_setting = partial(click.option, show_default=True, show_envvar=True)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="truebore")
def main() -> None:
    """Pipe-sizing calculators for fuel gas, water, steam and compressed air."""


@main.command()
@_setting("--host", default="127.0.0.1", envvar="TRUEBORE_HOST", help="Address to listen on.")
@_setting("--port", default=8000, type=click.IntRange(1, 65535), envvar="TRUEBORE_PORT")
@_setting("--workers", default=2, type=click.IntRange(1, 64), envvar="TRUEBORE_WORKERS")
def serve(host: str, port: int, workers: int) -> None:
    """Serve the site."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # read as numpy loads; threads would fight the other workers
    gc.disable()  # loading makes no garbage, and looking for some slows the launch
    from app.web import server
    from app.web.settings import SettingError

    try:
        server.serve(host, port, workers)
    except SettingError as error:
        raise click.ClickException(str(error)) from None
    except UnicodeError:
        raise click.ClickException(f"Cannot listen on {host}: give --host or TRUEBORE_HOST an address.") from None
    except OSError as error:
        raise click.ClickException(f"Cannot listen on {host}:{port}: {error.strerror}.") from None


def _print(text: str) -> None:
    """UTF-8 into a file or a pipe, whatever the system's own encoding is."""
    click.echo(text if sys.stdout.isatty() else text.encode(errors="replace"), nl=False)


def _chosen(slug: str, offered: Mapping[str, T]) -> T:
    if slug not in offered:
        near = "".join(f" Did you mean {each}?" for each in get_close_matches(slug, offered, n=1, cutoff=0.8))
        raise click.BadParameter(f"{slug} is not one of: {', '.join(offered)}.{near}", param_hint="SLUG")
    return offered[slug]


@main.command("list")
def list_calculators() -> None:
    """List the calculators."""
    from app.calculators import calculators

    width = max(map(len, calculators()))
    _print("".join(f"{slug:{width}}  {each.title}\n" for slug, each in calculators().items()))


@main.command()
@click.argument("slug")
@click.argument("fields", nargs=-1, metavar="[FIELD=VALUE]...")
@click.option("--json", "as_json", is_flag=True, help="Print the answer as the API gives it.")
def calc(slug: str, fields: tuple[str, ...], as_json: bool) -> None:
    """Work out one case.

    For example: truebore calc gas-pressure-drop flow=250cfh length=100ft inlet_pressure=7inwc

    Rows come from a CSV or XLSX file, as in segments=@house.csv.
    """
    from app.calculators import calculators
    from app.engine import InputError
    from app.engine.document import document
    from app.engine.flat import nested
    from app.engine.report import Report
    from app.files.row_lists import read_rows, run_with_row_texts

    calculator, given = _chosen(slug, calculators()), dict[str, str]()
    for name, sign, text in (each.partition("=") for each in fields):
        if not sign or name in given:
            raise click.BadParameter(f"give {name} once, as FIELD=VALUE. Put quotes round a value with spaces.")
        given[name] = text
    raw: dict[str, Any] = nested(calculator, given.items())
    for name, rows in calculator.row_fields.items():
        if given.get(name, "").startswith("@"):
            try:
                raw[name] = read_rows(rows, Path(given[name][1:]).read_bytes(), unused := list[str]())
                click.echo("".join(f"The column {each} was not read.\n" for each in unused), err=True, nl=False)
            except (OSError, InputError) as error:
                reason = error.strerror if isinstance(error, OSError) else " ".join(error.args)
                raise click.ClickException(f"{given[name][1:]}: {reason}") from None
    outcome = run_with_row_texts(calculator, raw, strict=True)
    if outcome.problems:
        lines = (f"{each.pointer[2:] or slug}: {each.message}" for each in outcome.problems)
        raise click.ClickException("\n  ".join(("The input cannot be used.", *lines)))
    _print((json.dumps(document(outcome), indent=2, ensure_ascii=False) if as_json else Report(outcome).in_full) + "\n")


@main.command()
@click.argument("slug")
@click.argument("file", type=click.File("rb"))
@click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), help="A .csv or .xlsx file to write.")
@click.option("--units", type=click.Choice(["us", "metric"]), help="For numbers and results that have no unit given.")
def batch(slug: str, file: BinaryIO, output: Path | None, units: Any) -> None:
    """Work out a CSV or XLSX list with one pipe a row.

    The list is printed as CSV with its answers. If any row is refused, the rest are still answered and the exit
    status is 1.
    """
    from app.files.limits import MOST_BYTES, FileError
    from app.files.line_list import ERROR, LineList, listable
    from app.files.line_list_out import answered_csv, answered_workbook

    calculator = _chosen(slug, listable())
    try:
        lines = LineList(calculator, file.read(MOST_BYTES + 1), units)
    except FileError as error:
        raise click.ClickException(str(error)) from None
    click.echo("\n  ".join((lines.source, *(f"{name}: {meaning}" for name, meaning, _ in lines.readings))), err=True)
    quiet = not sys.stderr.isatty()
    with click.progressbar(lines.found.rows, label="Working", file=sys.stderr, hidden=quiet) as rows:
        lines.work(rows)
    try:
        if output is None or str(output) == "-":
            _print(answered_csv(lines))
        elif output.suffix.lower() == ".xlsx":
            output.write_bytes(answered_workbook(lines))
        else:
            output.write_bytes(answered_csv(lines).encode("utf-8-sig", errors="replace"))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise click.ClickException(f"Cannot write {output}: {error.strerror}.") from None
    for answer in [each for each in lines.answers if each.verdict == ERROR][:10]:
        click.echo(f"Row {answer.row.number}: {answer.notices}", err=True)
    click.echo(f"{lines.tally}.", err=True)
    sys.exit(1 if ERROR in lines.counts else 0)
