"""Takes the version from the pom, and puts the jar into the package, building it if it is missing or stale."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

PACKAGED = "src/tickwatt/tickwatt.jar"


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        # A source archive has no pom, and hatchling has by now read the version from its PKG-INFO.
        if not (Path(self.root) / "PKG-INFO").exists():
            version = ElementTree.parse(Path(self.root).parent / "pom.xml").findtext("{*}version", "")
            metadata["version"] = version.replace("-SNAPSHOT", ".dev0")


class Jar(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        packaged = Path(self.root) / PACKAGED
        jar = packaged if packaged.exists() else built_jar(Path(self.root).parent)
        # An editable install finds the jar in the checkout.
        if version != "editable":
            build_data["force_include"][str(jar)] = PACKAGED if self.target_name == "sdist" else "tickwatt/tickwatt.jar"


def built_jar(checkout: Path) -> Path:
    jar = checkout / "scenarios/target/tickwatt.jar"
    sources = [checkout / "pom.xml", *checkout.glob("*/pom.xml"), *checkout.glob("*/src/main/**/*")]
    if jar.exists() and all(source.stat().st_mtime <= jar.stat().st_mtime for source in sources):
        return jar
    maven = shutil.which("mvn")
    options = ["-B", "-q", "-Dmaven.test.skip", "-Dassembly.skipAssembly", "-pl", "scenarios", "-am", "package"]
    environment = {name: value for name, value in os.environ.items() if name != "CI"}
    if maven is None or subprocess.run([maven, *options], cwd=checkout, env=environment, check=False).returncode:
        raise RuntimeError(
            "Tickwatt's jar could not be built. From source, that needs Maven 3.8 or later and a JDK 17 or later"
            " (on Debian: apt install maven default-jdk-headless). A wheel needs neither."
        )
    jar.touch()
    return jar
