"""Milieu as its users install it, away from the checkout."""

import json
import os
import re
import shlex
import subprocess
import sys
import urllib.request

import pytest
from cli_driver import Cli, next_line
from environment import BIN, FULL, PATIENCE, ROOT
from service import ROOM, create, step

BUILD = ROOT / "build"
EXAMPLE = ROOT / "client" / "cpp" / "example"

pytestmark = pytest.mark.skipif(BIN.parent != BUILD, reason="not the release build")


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def without_checkout(*command):
    """The command, in a mount namespace where the checkout is empty."""
    hide = f'mount -t tmpfs none {shlex.quote(str(ROOT))} && exec "$@"'
    return ["unshare", "--map-root-user", "--mount", "sh", "-c", hide, "-", *command]


def test_the_deb_serves_the_viewer_and_runs_gala(tmp_path):
    configuration = "--config", BUILD / "CPackConfig.cmake"
    run("cpack", *configuration, "-D", "CPACK_COMPONENTS_ALL=programs", "-B", tmp_path)
    (deb,) = tmp_path.glob("milieu_*.deb")
    run("dpkg-deb", "--extract", deb, tmp_path)
    usr = tmp_path / "usr"
    for path in [
        "bin/milieu-service",
        "lib/systemd/system/milieu.service",
        "share/doc/milieu/LICENSE",
        "share/doc/milieu/NOTICE",
        "share/milieu/proto/milieu/v1/service.proto",
        "share/milieu/scenario.schema.json",
        "share/milieu/scenarios/scripts/quarrel.yaml",
    ]:
        assert (usr / path).is_file()
    depends = run("dpkg-deb", "--field", deb, "Depends")
    for library in ("libgrpc++", "libgeos-c", "libsqlite3", "libpugixml"):
        assert library in depends

    if subprocess.run(without_checkout("true"), cwd=tmp_path).returncode != 0:
        pytest.skip("the checkout cannot be hidden without a mount namespace")
    assert run(*without_checkout("ls", "-A", ROOT), cwd=tmp_path) == ""
    ports = "--grpc", "127.0.0.1:0", "--http", "127.0.0.1:0"
    command = without_checkout(usr / "bin" / "milieu-server", *ports)
    options = {"cwd": tmp_path, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen(command, **options) as server:
        try:
            address = dict(next_line(server).decode().split() for _ in range(2))
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

            def fetch(path):
                return opener.open(address["http"] + path, timeout=PATIENCE).read()

            assert b"main.js" in fetch("") and len(fetch("main.js")) > 10_000
            assert b"three.js authors" in fetch("viewer-licences.txt")

            def milieu(*words):
                program = usr / "bin" / "milieu"
                words = *words, "--server", address["grpc"]
                return run(*without_checkout(program, *words), cwd=tmp_path)

            milieu("create", "gala", "--id", "s", "--speed", "50")
            frames = milieu("watch", "s", "--json", "--frames", "50").splitlines()
        finally:
            server.terminate()
    first, last = json.loads(frames[0]), json.loads(frames[-1])
    assert last["tick"] >= first["tick"] + 49 and last["conversations"]


def test_the_notice_names_all_that_the_viewer_bundles():
    licences = (BUILD / "client" / "web" / "viewer-licences.txt").read_text()
    named = r"@?codemirror|@lezer|@marijn|crelt|style-mod|w3c-keyname|Fluent Emoji"
    named += "|@bufbuild/protobuf|three|uplot|yaml"
    bundled = re.findall("^==== (.*) ====$", licences, re.MULTILINE)
    assert len(bundled) > 10
    assert [name for name in bundled if not re.match(named, name)] == [], "see NOTICE"


def check_examples(folder, milieu, server, stub, *settings):
    build = folder / "example"
    run("cmake", "-G", "Ninja", "-S", EXAMPLE, "-B", build, *settings)
    run("cmake", "--build", build)
    *_, state = run(build / "embed", "quarrel").split()
    assert state == milieu.json("run", "quarrel", "--duration", 10)["stateHash"]

    create(stub, "duration: 5" + ROOM.replace("[10, 5]", "[2, 5], goal: [6, 5]"))
    follower = Cli(build / "follow", folder).start("s", server.grpc)
    assert next_line(follower) == b"0 ann 2 5\n"
    step(stub, 100)
    *_, ann, bo = follower.communicate(timeout=PATIENCE)[0].decode().splitlines()
    assert (follower.returncode, bo) == (0, "100 bo 10.8 5")
    assert float(ann.split()[2]) == pytest.approx(6, abs=0.3)


def test_a_project_finds_the_installed_libraries(tmp_path, milieu, server, stub):
    run("cmake", "--install", BUILD, "--prefix", tmp_path / "first place")
    prefix = (tmp_path / "first place").rename(tmp_path / "moved")
    for file in prefix.rglob("*.cmake"):
        assert str(ROOT) not in file.read_text()
    check_examples(tmp_path, milieu, server, stub, f"-DCMAKE_PREFIX_PATH={prefix}")


@pytest.mark.skipif(not FULL, reason="it compiles the libraries")
def test_a_project_fetches_the_libraries_from_git(tmp_path, milieu, server, stub):
    check_examples(tmp_path, milieu, server, stub, f"-DMILIEU_GIT_URL={ROOT.as_uri()}")


def test_pip_installs_the_python_client_from_git(tmp_path, server):
    url = f"git+{ROOT.as_uri()}#subdirectory=client/python"
    offline = "--no-index", "--no-build-isolation", "--no-deps"
    run(sys.executable, "-m", "pip", "install", *offline, "--target", tmp_path, url)
    for typed in ("py.typed", "v1/frame_pb2.pyi"):
        assert (tmp_path / "milieu" / typed).exists()
    page = (ROOT / "docs" / "clients.md").read_text()
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    example = example.replace("127.0.0.1:50051", server.grpc)
    example += "print(milieu.__file__)"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
    *rows, file = run(sys.executable, "-c", example, env=environment).splitlines()
    assert len(rows) == 10 and file.startswith(str(tmp_path))


def test_the_npm_package_runs_its_example_in_node(tmp_path, server):
    run(ROOT / "tools" / "pack_npm.sh", tmp_path)
    modules = tmp_path / "node_modules"
    (modules / "milieu").mkdir(parents=True)
    (archive,) = tmp_path.glob("milieu-*.tgz")
    run("tar", "xf", archive, "--strip-components=1", "-C", modules / "milieu")
    manifest = json.loads((modules / "milieu" / "package.json").read_text())
    for name in manifest["dependencies"]:
        (modules / name).parent.mkdir(exist_ok=True)
        (modules / name).symlink_to(ROOT / "node_modules" / name)
    assert (modules / "milieu" / "dist" / "v1" / "frame_pb.d.ts").exists()
    example = (ROOT / "client" / "typescript" / "example.js").read_text()
    (tmp_path / "example.mjs").write_text(example)
    lines = run("node", tmp_path / "example.mjs", server.http, timeout=PATIENCE)
    assert lines.count("\n") > 10 and lines.endswith(", with 3 characters\n")
