"""Usage: python3 -m generate [FOLDER], by default into the checkout."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from google.protobuf.descriptor_pb2 import FileDescriptorSet

from generate.json_schema import scenario_schema

ROOT = Path(__file__).resolve().parents[2]
PROTOS = sorted((ROOT / "proto").rglob("*.proto"))


def protoc(*arguments: str | Path) -> None:
    subprocess.run(["protoc", f"--proto_path={ROOT / 'proto'}", *arguments], check=True)


def write_python(folder: Path) -> None:
    """Kept, so that pip needs no compiler; any protobuf from 4.21 reads them."""
    package = folder / "milieu" / "v1"
    shutil.rmtree(package, ignore_errors=True)
    package.mkdir(parents=True)
    (package / "__init__.py").touch()
    protoc(f"--python_out={folder}", f"--pyi_out={folder}", *PROTOS)
    protoc(
        f"--plugin=protoc-gen-grpc={shutil.which('grpc_python_plugin')}",
        f"--grpc_out={folder}",
        ROOT / "proto/milieu/v1/service.proto",
    )


def write_schema(path: Path) -> None:
    with tempfile.NamedTemporaryFile() as file:
        flags = ["--include_imports", "--include_source_info"]
        protoc(f"--descriptor_set_out={file.name}", *flags, *PROTOS)
        files = FileDescriptorSet.FromString(file.read())
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(scenario_schema(files), indent=1) + "\n")


def main(folder: Path) -> None:
    write_python(folder / "client" / "python")
    write_schema(folder / "docs" / "scenario.schema.json")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT)
