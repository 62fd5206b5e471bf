"""The first release, taken from the repository's history and run on today's libraries."""

import contextlib
import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import httpx

from tests.bench.figures import seconds
from tests.bench.service import Service, foreign_environment

COMMIT = "31e3c58"
FIRST_FAMILIES = ("wedge", "falcon_htc", "eagle_nrg", "pu_timing")
_REPOSITORY = Path(__file__).parents[2]
_ROOTS = ("contracts", "catalog", "workers", "services")


class Source(NamedTuple):
    """A checkout whose command can be run."""

    folder: Path

    def command_seconds(self, *args):
        return seconds(subprocess.run, self._command(*args), check=True, capture_output=True, env=self._environment())

    @contextlib.contextmanager
    def service(self, workers):
        with tempfile.TemporaryDirectory(prefix="beltsizer-") as data:
            command = self._command("serve", "--port", "0", "--data-dir", data, "--concurrency", str(workers))
            environment = self._environment() | {"BELTSIZER_LOG_LEVEL": "warning"}
            with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
                try:
                    url = next(word for line in server.stdout for word in line.split() if word.startswith("http://"))
                    with httpx.Client(base_url=url, timeout=600, trust_env=False) as http:
                        while min(http.get("/readyz").json()["workers"].values()) < workers:
                            time.sleep(0.1)
                        yield Service(http, redis_url=None)
                finally:
                    server.terminate()

    def _command(self, *args):
        return [sys.executable, "-P", "-m", "belt_cli", *args]

    def _environment(self):
        return foreign_environment() | {"PYTHONPATH": os.pathsep.join(str(self.folder / root) for root in _ROOTS)}


TODAY = Source(_REPOSITORY)


def baseline(run):
    folder = run.folder / COMMIT
    if not folder.exists():
        archive = subprocess.run(["git", "archive", COMMIT], cwd=_REPOSITORY, capture_output=True)
        if archive.returncode:
            sys.exit(f"This part needs commit {COMMIT}: run it in a full clone. {archive.stderr.decode().strip()}")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extraction_filter = getattr(tarfile, "data_filter", None)
            files.extractall(folder)
        for source in (folder, _REPOSITORY):
            # So that no timed run compiles either.
            subprocess.run([sys.executable, "-m", "compileall", "-q", *_ROOTS], cwd=source, check=True)
    return Source(folder)
