"""What a recipe's keys stand for: the same groups of options that the commands have."""

from typing import Any

from ....formats.datasets.recipe import OutputSettings
from ....formats.options.generating import GenerateOptions
from ....formats.options.graphs import Question
from ....formats.options.jobs import LoadOptions
from ....formats.options.random_jobs import RandomOptions
from ....formats.options.writing import WriteOptions


def question_of(keys: dict[str, Any]) -> Question:
    return Question.among(keys, "key")


def generating_of(keys: dict[str, Any]) -> GenerateOptions:
    if "job_count" in keys:
        return GenerateOptions.among(keys, "key")
    # Then `max_bits` only leaves instances out, and the variant does not change the PSI.
    return GenerateOptions.among(keys, "key", max_bits=None, parameter=None, encoding=None)


def drawing_of(keys: dict[str, Any]) -> RandomOptions:
    return RandomOptions.among(keys, "key")


def loading_of(keys: dict[str, Any]) -> LoadOptions:
    return LoadOptions.among(keys, "key", to_solve=True)


def write_options(output: OutputSettings) -> dict[str, WriteOptions]:
    return {format: output.writing.for_a_datasets(format) for format in output.formats}
