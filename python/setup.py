"""Compiles the Go command into the package."""
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
# A source distribution carries the Go module inside it.
MODULE = HERE / "go" if (HERE / "go").is_dir() else HERE.parent
COMMIT = "COMMIT"  # the file in which it names its commit


def output_of(*command: str) -> str:
    """Is empty if the command fails."""
    if shutil.which(command[0]) is None:
        return ""
    return subprocess.run(command, cwd=MODULE, capture_output=True, text=True).stdout.strip()


def commit() -> str:
    if (MODULE / COMMIT).is_file():
        return (MODULE / COMMIT).read_text(encoding="ascii")
    if not (MODULE / ".git").exists():  # git would name a commit of some folder around it
        return ""
    return output_of("git", "describe", "--always", "--dirty", "--abbrev=12", "--exclude=*")


class BuildWithCommand(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        if shutil.which("go") is None:
            raise SystemExit("building cuttree needs Go 1.26 on the PATH; running it does not")
        root = HERE / "src" if getattr(self, "editable_mode", False) else Path(self.build_lib).resolve()
        binary = root / "cuttree/bin" / ("cuttree" + output_of("go", "env", "GOEXE"))
        flags = ["-trimpath", "-buildvcs=false", f"-ldflags=-s -X main.commit={commit()}", "-o", str(binary)]
        subprocess.run(["go", "build", *flags, "./cmd/cuttree"],
                       cwd=MODULE, env={**os.environ, "CGO_ENABLED": "0"}, check=True)


class SourceWithModule(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        unneeded = shutil.ignore_patterns(".*", "python", "docs", "testdata", "*_test.go")
        shutil.copytree(MODULE, Path(base_dir) / "go", ignore=unneeded)
        (Path(base_dir) / "go" / COMMIT).write_text(commit(), encoding="ascii")


class WheelOfAnyLinux(Distribution().get_command_class("bdist_wheel")):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        """The command is linked statically, so it needs no C library."""
        python, abi, platform = super().get_tag()
        if platform.startswith("linux_"):
            machine = platform.removeprefix("linux_")
            platform = f"manylinux2014_{machine}.manylinux_2_17_{machine}.musllinux_1_1_{machine}"
        return python, abi, platform


setup(
    cmdclass={"build_py": BuildWithCommand, "sdist": SourceWithModule, "bdist_wheel": WheelOfAnyLinux},
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
