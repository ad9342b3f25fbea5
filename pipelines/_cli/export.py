"""`paretoloom export`: write the solutions of a front as CSV."""

import sys
from pathlib import Path

from paretoloom._cli.arguments import Arguments, asks_for_help
from paretoloom.components import checks

HELP = """\
usage: paretoloom export DIR [key=value ...]

Writes the front of a result or a sweep to DIR/solutions.csv, with items, jobs,
variables and categories by name.

  of=all            the front of the population and the archive; population or archive
                    takes only one of them, and evaluated writes every design, also of
                    a job that is running or was interrupted
  output=FILE       the file to write; - prints the table
  layout=compact    the chosen items or the order in one cell; wide has one column per
                    variable, and long has one row per chosen item
  each_run=false    true keeps each run's own front instead of pooling the runs
  subset=N          only N designs that represent each front
  separator=comma   comma, semicolon or tab
  decimal=point     the decimal mark: point or comma"""

KEYS = ("of", "output", "layout", "each_run", "subset", "separator", "decimal")


def main(argv: list[str]) -> None:
    if asks_for_help(argv):
        print(HELP)
        return
    arguments = Arguments(argv, "layout=wide")
    arguments.allow("export", KEYS)
    source, given = Path(arguments.one_name("export")).expanduser(), arguments.settings.get
    each_run = checks.flag("each_run", arguments.value("each_run", False))
    of, layout = given("of", "all"), given("layout", "compact")

    from paretoloom.analysis._reporting.export import csv_text, solution_table, write_csv

    table = solution_table(source, of, layout, each_run, arguments.value("subset"), for_file=True)
    text = csv_text(table, given("separator", "comma"), given("decimal", "point"))
    if given("output") == "-":
        sys.stdout.buffer.write(text.encode())
        return
    beside = source if source.is_dir() else source.parent
    output = Path(given("output") or beside).expanduser()
    written = write_csv(text, output / "solutions.csv" if output.is_dir() else output)
    print(f"Wrote {len(table):,} row{'s' * (len(table) > 1)} to {written}")
