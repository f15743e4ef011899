"""Builds the compiled kernel. Without a C compiler the install goes on without it."""

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNEL = "src/mingens/_permgroups/kernel"

extensions = cythonize(
    Extension(
        "mingens._permgroups.kernel.native",
        [f"{KERNEL}/native.pyx"],
        depends=[f"{KERNEL}/points.h"],
    )
)
for extension in extensions:
    extension.optional = True  # Set here because cythonize does not carry it over.

setup(ext_modules=extensions)
