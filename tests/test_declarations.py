"""What must repeat a declaration agrees with it, and `help()` is a manual whose examples run."""

import doctest
import inspect
import re
from pathlib import Path
from typing import get_args

import pytest

import tardygen
from tardygen import functions
from tardygen.converters.reduction.variant import ENCODINGS
from tardygen.formats.options.reduction import ENCODING_NAMES, PARAMETERS

FUNCTIONS = [it for name in tardygen.__all__ if inspect.isfunction(it := getattr(tardygen, name))]
# A clique is what `generate` makes without a pattern, and a released signature says so.
OWN_DEFAULTS = {("generate", "pattern"): "clique"}

each_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda it: it.__name__)


@each_function
def test_a_signature_has_the_declared_defaults(function):
    for name, parameter in inspect.signature(function).parameters.items():
        if (option := function.options.get(name)) and parameter.default is not parameter.empty:
            declared = OWN_DEFAULTS.get((function.__name__, name), option.default)
            assert option.checked(parameter.default) == option.checked(declared), name


def test_the_choices_in_signatures_are_those_that_exist():
    assert get_args(functions.EncodingName) == ENCODING_NAMES == tuple(ENCODINGS)
    assert get_args(functions.Parameter) == PARAMETERS


@each_function
def test_help_has_every_parameter_and_every_part(function):
    text = function.__doc__
    assert re.findall(r"(?m)^(\w+):$", text) == ["Args", "Returns", "Raises", "Example"]
    described = re.findall(r"(?m)^    (\w+): \S", text.partition("Returns:")[0])
    assert described == list(inspect.signature(function).parameters)


@each_function
def test_the_example_in_its_help_runs(function, here):
    names = {"tardygen": tardygen, "Path": Path}
    example = doctest.DocTestParser().get_doctest(function.__doc__, names, "example", None, None)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted
    assert not failed
