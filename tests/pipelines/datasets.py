"""What the dataset tests share."""

import hashlib
import json
import os
import subprocess
from contextlib import ExitStack, contextmanager

from tests.commands import shell
from tests.support import EXAMPLES, ROOT, wait_until

STORED = ROOT / "tests" / "stored" / "v1-0.2"
SMALL = EXAMPLES / "small.yaml"
YES, NO = "path3-n2-s1-p-yes", "path3-n2-s1-p-no"
# Long enough to be caught part-way.
LONG = "formats: [pwd, lp]\ndecision: true\ninstances: {k: 3, class_size: 16, seeds: 1..40}\n"


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def stamps(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {str(it.relative_to(folder)): (it.stat().st_ino, it.stat().st_mtime_ns) for it in files}


def manifest_of(folder):
    return json.loads((folder / "manifest.json").read_text())


def forge(folder, change):
    """Edits the manifest, and gives every instance file a true hash again."""
    manifest = manifest_of(folder)
    change({entry["name"]: entry for entry in manifest["instances"]})
    for entry in manifest["instances"]:
        for file in entry["files"].values():
            data = (folder / file["path"]).read_bytes()
            file.update(sha256=hashlib.sha256(data).hexdigest(), bytes=len(data))
    (folder / "manifest.json").write_text(json.dumps(manifest))


def has_ended(pid_file):
    return bool(shell(f"ps -o stat= -p $(cat {pid_file}) | grep -v Z", None).returncode)


@contextmanager
def dask_cluster(here):
    """Two workers and their scheduler, on the loopback address."""
    with ExitStack() as stack:
        log = stack.enter_context((here / "cluster.log").open("a"))

        def start(command):
            process = stack.enter_context(subprocess.Popen(command.split(), stderr=log))
            stack.callback(process.kill)
            return process

        local = "--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0"
        scheduler = start(f"dask scheduler {local} --port 0 --scheduler-file cluster.json")
        cluster = here / "cluster.json"
        wait_until(lambda: cluster.exists() and cluster.read_text().endswith("}"))
        address = json.loads(cluster.read_text())["address"]
        workers = [start(f"dask worker {address} {local} --nthreads 1 --no-nanny") for _ in "ab"]
        wait_until(lambda: (here / "cluster.log").read_text().count("Registered to") == 2)
        yield address, [*workers, scheduler]


def edit(path, change):
    document = json.loads(path.read_text())
    change(document)
    path.write_text(json.dumps(document))


def in_first(**changes):
    return lambda document: document["instances"][0].update(changes)


def rendered(page, more_flags=""):
    """As Chromium has it once its scripts have run."""
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync --user-data-dir=profile"
    ) + " --no-sandbox" * (os.geteuid() == 0)
    return shell(f"chromium {flags} {more_flags} --dump-dom file://{page}").out
