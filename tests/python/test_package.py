"""The package as pip installs it. The wheel takes its compiled parts from this build."""
import ast
import os
import shutil
import subprocess
import sys
import tarfile

import pytest
from support import ROOT

import cubist


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    shutil.copytree(ROOT, folder / "copy", ignore=shutil.ignore_patterns("build", "build-*", ".*"))
    subprocess.check_call([sys.executable, "-m", "build", "--sdist", "--no-isolation",
                           "--skip-dependency-check", "--outdir", folder, folder / "copy"])
    with tarfile.open(next(folder.glob("*.tar.gz"))) as archive:
        archive.extractall(folder)
    return folder / f"cubist-{cubist.__version__}"


def test_the_sdist_has_all_that_cmake_needs(unpacked, tmp_path):
    subprocess.check_call(["cmake", "-S", unpacked, "-B", tmp_path, "-DCUBIST_PYTHON=ON",
                           "-DCUBIST_INSTALL=OFF", f"-DPython_EXECUTABLE={sys.executable}"])
    for folder in ("lib", "tools/cubist"):
        for file in (ROOT / folder).rglob("*.?pp"):
            assert (unpacked / file.relative_to(ROOT)).exists()


def test_the_wheel_works_alone_and_has_the_command(unpacked, tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(*command):
        return subprocess.check_output(command, env=environment, cwd=tmp_path, text=True)

    pip = [sys.executable, "-m", "pip"]
    run(*pip, "wheel", "--no-index", "--no-build-isolation", unpacked)
    run(sys.executable, "-m", "venv", "--without-pip", "bare")
    run(*pip, "--python", "bare/bin/python", "install", "--no-index", *tmp_path.glob("*.whl"))
    program = "import cubist; print(cubist.normalise(cubist.Path('M0 0q3 3 6 0')).path)"
    assert run("bare/bin/python", "-c", program) == "M0 0C2 2 4 2 6 0\n"
    assert run("bare/bin/cubist", "path", "M0 0q3 3 6 0") == "M0 0C2 2 4 2 6 0\n"
    assert {"py.typed", "_core.pyi"} <= {file.name for file in tmp_path.rglob("cubist/*")}


def test_the_stub_names_all_that_the_module_has():
    def declared(node):
        return {each.target.id if isinstance(each, ast.AnnAssign) else each.name: each
                for each in node.body
                if isinstance(each, (ast.AnnAssign, ast.FunctionDef, ast.ClassDef))}

    def public(names):
        return {name for name in names if not name.startswith("_")}

    stub = declared(ast.parse((ROOT / "lib/python/cubist/_core.pyi").read_text()))
    assert public(stub) == public(dir(cubist._core))
    for name in public(stub):
        assert getattr(cubist._core, name).__doc__
        if isinstance(stub[name], ast.ClassDef):
            assert public(declared(stub[name])) == public(dir(getattr(cubist._core, name)))
