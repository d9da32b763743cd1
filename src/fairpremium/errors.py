"""Failures that the command reports in words, each with its exit status."""


class FairpremiumError(Exception):
    """A check failed, or we did."""

    exit_status = 1


class InputError(FairpremiumError):
    """The input or the call is wrong. The message names the file, the place and the remedy."""

    exit_status = 2
