"""Has CMake build the compiled parts of the Python package. All else is in pyproject.toml."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    return str(re.findall(r"project\(cubist VERSION (\S+)", text)[0])


def build_in(folder: Path) -> None:
    options = ["CUBIST_PYTHON=ON", "CUBIST_INSTALL=OFF", f"Python_EXECUTABLE={sys.executable}"]
    subprocess.check_call(["cmake", "-S", ROOT, "-B", folder, *(f"-D{each}" for each in options)])
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.check_call(["cmake", "--build", folder, "--parallel", jobs])


class BuildWithCMake(build_ext):
    """CUBIST_PREBUILT may name a build folder that has the package already."""

    def build_extension(self, extension: Extension) -> None:
        prebuilt = os.environ.get("CUBIST_PREBUILT")
        folder = Path(prebuilt or self.build_temp).resolve()
        if not prebuilt:
            build_in(folder)
        package = folder / "python/cubist"
        module = Path(self.get_ext_fullpath(extension.name))  # type: ignore[no-untyped-call]
        shutil.copytree(package / "bin", module.parent / "bin", dirs_exist_ok=True)
        shutil.copy(package / module.name, module)


setup(
    version=version(),
    ext_modules=[Extension("cubist._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build-python"}},
)
