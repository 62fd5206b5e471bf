"""The command line. Nothing heavy is imported here, so that --help is quick."""

from argparse import SUPPRESS, ArgumentParser, RawDescriptionHelpFormatter, _ActionsContainer

from belt_contracts import FAMILIES, VERSION

FORMATS = ("table", "json", "ndjson", "csv", "xlsx", "parquet", "pdf", "cards", "zip")
_FILE = "a job in JSON, or a drive list (CSV, TSV, XLSX, XLS, ODS, Parquet, NDJSON); - reads standard input"
_EPILOG = """\
To see it work:    beltsizer demo
For your own list: beltsizer size drives.xlsx -o results.xlsx

Exit status: 0 every row was read; 1 some were invalid (the rest are written); 2 the file, an option or a setting
was refused; 3 the service could not finish, or a drive met a fault of ours."""


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="beltsizer",
        description="Sizes and checks industrial belt drives, one at a time or a whole plant's list.",
        epilog=_EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"beltsizer {VERSION}")
    parser.set_defaults(command=None)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, function: str, about: str) -> ArgumentParser:
        added = commands.add_parser(name, help=about, description=f"{about[0].upper()}{about[1:]}.")
        added.set_defaults(command=function)
        return added

    size = command("size", "size:size", "size a job or a drive list here, with no servers")
    size.add_argument("file", metavar="FILE", help=_FILE)
    _add_sizing(size)

    preview = command("preview", "preview:preview", "show how a list's columns are read, without sizing it")
    preview.add_argument("file", metavar="FILE", help=_FILE)
    preview.add_argument("--format", choices=("table", "json"), default="table")
    _add_reading(preview)

    report = command("report", "report:report", "write a calculation report and drawings for every drive")
    report.add_argument("file", metavar="FILE", help=_FILE)
    where = "a folder, or one file that ends in .pdf or .zip; default: %(default)s"
    report.add_argument("-o", "--output", metavar="OUT", default="reports", help=where)
    report.add_argument("--cards", action="store_true", help="add a tension card for each; in a .pdf, the cards alone")
    _add_selection(report)
    report.add_argument("--all-designs", action="store_true", help="for each design, not only the best")
    _add_reading(report)
    _add_search(report)

    template = command("template", "catalog:template", "write a workbook to fill in")
    template.add_argument("-o", "--output", metavar="OUT", default="drives.xlsx", help="default: %(default)s")
    template.add_argument("--force", action="store_true", help="replace OUT if it exists")

    _add_catalog(command("catalog", "catalog:list_tables", "list, show or check the catalogue's tables"))

    demo = command("demo", "demo:demo", "start the service, size the example plant, write the results, and stop")
    demo.add_argument("-o", "--output", metavar="DIR", default="results", help="default: %(default)s")

    serve = command("serve", "servers:serve", "run the gateway, the workers and an embedded Redis")
    _add_address(serve)
    serve.add_argument("--data-dir", metavar="DIR", help="where jobs are kept; default: ~/.local/share/beltsizer")
    _add_workforce(serve)

    submit = command("submit", "submit:submit", "send a file to a service, show progress, and fetch the results")
    source = submit.add_mutually_exclusive_group(required=True)
    source.add_argument("file", metavar="FILE", nargs="?", help=_FILE)
    source.add_argument("--job", metavar="ID", help="pick up a job that was submitted earlier")
    _add_service(submit)
    submit.add_argument("--no-wait", action="store_true", help="print the job's id, and leave")
    submit.add_argument("--name", help="shown in the list of jobs; default: the file's name")
    submit.add_argument("--webhook", metavar="URL", help="called when the job ends")
    submit.add_argument("--idempotency-key", metavar="KEY", help="the same key and file give the same job")
    _add_sizing(submit)

    _add_service(command("jobs", "submit:list_jobs", "list your jobs on a service"))
    delete = command("delete", "submit:delete", "cancel an unfinished job, or delete a finished one")
    delete.add_argument("job", metavar="ID")
    _add_service(delete)

    gateway = command("gateway", "servers:gateway", "run the gateway alone, on the Redis at BELTSIZER_REDIS_URL")
    _add_address(gateway)
    gateway.add_argument("--socket-fd", type=int, help=SUPPRESS)
    worker = command("worker", "servers:worker", "run a worker alone, on the Redis at BELTSIZER_REDIS_URL")
    _add_workforce(worker)
    about = "size only jobs of up to 100 drives, so that they never wait for a long list; needs another worker"
    worker.add_argument("--urgent-only", action="store_true", help=about)
    return parser


def _add_reading(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading a list")
    group.add_argument("--sheet", help="a workbook's sheet: its name, or its number from 1")
    group.add_argument(
        "--column", action="append", metavar="MAP", help='"Header=field", "Header=field unit" or "Header=ignore"'
    )
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help='. or , to settle "1.450" and "1,450"')
    group.add_argument("--encoding", help="of a text file with no byte-order mark, such as cp1250")


def _add_search(parser: ArgumentParser) -> None:
    search = parser.add_argument_group("search")
    search.add_argument("--top", type=int, metavar="N", help="designs per family; default: 1")
    search.add_argument("--objective", choices=("compact", "shaft_load", "speed", "cost"), help="default: compact")


def _add_selection(flags: _ActionsContainer) -> None:
    flags.add_argument("--units", choices=("metric", "inch"), help="default: metric")
    statuses = ("ok", "fails", "no_design", "invalid", "error")
    flags.add_argument("--status", action="append", choices=statuses, help="only these results; repeatable")
    flags.add_argument("--solids", "--step", action="store_true", help="add STEP models; needs beltsizer[cad]")


def _add_sizing(parser: ArgumentParser) -> None:
    _add_reading(parser)
    _add_search(parser)
    results = parser.add_argument_group("results")
    results.add_argument("-o", "--output", metavar="OUT", help="a file; its extension gives the format")
    results.add_argument(
        "--format",
        choices=FORMATS,
        help="default: by OUT's extension, or else a table; pdf, cards and zip are dossiers",
    )
    _add_selection(results)
    results.add_argument("--all-designs", action="store_true", help="in tables, a row for each design")
    results.add_argument("--field", action="append", metavar="NAME", help="in CSV and Parquet, only these; repeatable")
    results.add_argument("--working", action="store_true", help="in JSON, add each design's checks and steps")

    plant = parser.add_argument_group("the plant as a whole (in the summary and the workbook)")
    plant.add_argument("--summary", action="store_true", help="print the summary, whatever the format")
    plant.add_argument("--summary-json", metavar="OUT", help="write the summary as JSON")
    plant.add_argument(
        "--spares-allowance-pct", type=float, metavar="N", help="fewest spares, within N %% of each drive's best"
    )
    plant.add_argument("--price-per-kwh", type=float, metavar="N", help="for the energy estimate")
    plant.add_argument("--currency", metavar="TEXT", help="a label for the money")
    plant.add_argument("--load-pct", type=float, metavar="N", help="mean load; default: 75")
    plant.add_argument("--days-per-year", type=float, metavar="N", help="default: 250")
    plant.add_argument("--hours-per-year", type=float, metavar="N", help="for drives that give no hours")


def _add_catalog(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION")
    actions.add_parser("list", help="every table, with its maker").set_defaults(command="catalog:list_tables")
    show = actions.add_parser("show", help="one table, with its provenance")
    show.add_argument("table", metavar="TABLE", help="such as wedge/lengths, or machines")
    show.add_argument("--format", choices=("table", "json", "csv"), default="table")
    show.set_defaults(command="catalog:show")
    check = actions.add_parser("check", help="test every table against its schema and the physics")
    check.set_defaults(command="catalog:check")


def _add_address(parser: ArgumentParser) -> None:
    parser.add_argument("--host", help="default: 127.0.0.1; any other needs BELTSIZER_API_KEYS")
    parser.add_argument("--port", type=int, metavar="N", help="default: 8000; 0 takes a free one")
    parser.add_argument(
        "--allow-open-access", action="store_const", const="true", help="listen beyond loopback without API keys"
    )


def _add_workforce(parser: ArgumentParser) -> None:
    about = f"one of {', '.join(FAMILIES)}; repeatable; default: all"
    parser.add_argument("--family", dest="families", action="append", metavar="F", help=about)
    parser.add_argument("--concurrency", type=int, metavar="N", help="worker processes; default: one for each core")


def _add_service(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--url", help="default: BELTSIZER_URL, or http://127.0.0.1:8000; set BELTSIZER_API_KEY for a key"
    )
    parser.add_argument(
        "--patience", type=float, default=300, metavar="S", help="seconds to wait out an outage; default: %(default)s"
    )
