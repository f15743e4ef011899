"""Builds the compiled parts. Without a C compiler the install goes on without them."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

extensions = cythonize(
    [
        Extension(
            ".".join(source.with_suffix("").parts[1:]),
            [source.as_posix()],
            depends=[header.as_posix() for header in source.parent.glob("*.h")],
        )
        for source in sorted(Path("src").rglob("*.pyx"))
    ]
)
for extension in extensions:
    extension.optional = True  # Set here because cythonize does not carry it over.

setup(ext_modules=extensions)
