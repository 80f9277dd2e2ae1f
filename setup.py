"""Builds the Python module with CMake, and then generates its classes and signatures.

CMAKE_ARGS adds options. TANDEMCAP_BUILD names a CMake build directory to reuse.
"""

import importlib
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
ADVICE = """the build needs CMake, a C++20 compiler and some libraries. On Debian or Ubuntu:
    apt install g++ cmake make python3-dev python3-pybind11 libeigen3-dev libfmt-dev \\
        libhwy-dev libnlopt-cxx-dev nlohmann-json3-dev coinor-libclp-dev libexpat1-dev zlib1g-dev \\
        libboost-dev libicu-dev"""


def version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    return str(re.findall(r"^\s+VERSION (\S+)$", text, re.MULTILINE)[0])


def cmake_options() -> list[str]:
    options = ["-DTANDEMCAP_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}"]
    try:
        options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
    except ImportError:
        # CMake may still find the system's.
        options.append("-Upybind11_DIR")
    return options + shlex.split(os.environ.get("CMAKE_ARGS", ""))


def jobs() -> str:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(cores or 1, 8))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        package = Path(self.get_ext_fullpath("tandemcap._core")).parent
        subprocess.check_call([sys.executable, "-B", ROOT / "src/python/generate", package])

    def build_extension(self, extension: Extension) -> None:
        reused = os.environ.get("TANDEMCAP_BUILD")
        directory = Path(reused or self.build_temp).resolve()
        options = cmake_options()
        if not reused:
            options += ["-DTANDEMCAP_PROGRAM=OFF", "-DTANDEMCAP_INSTALL=OFF"]
            # The cache would remember another interpreter, or where the checkout used to be.
            (directory / "CMakeCache.txt").unlink(missing_ok=True)
        configure = ["cmake", "-S", str(ROOT), "-B", str(directory), *options]
        if not shutil.which("cmake") or subprocess.call(configure) != 0:
            raise SystemExit(f"tandemcap: {ADVICE}")
        subprocess.check_call(
            ["cmake", "--build", directory, "--target", "tandemcap_python", "--parallel", jobs()]
        )
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(directory / "python" / target.name, target)


setup(
    version=version(),
    packages=["tandemcap"],
    package_dir={"": "src/python"},
    package_data={"tandemcap": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("tandemcap._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    # build/ belongs to ./run.
    options={"build": {"build_base": "build-python"}},
)
