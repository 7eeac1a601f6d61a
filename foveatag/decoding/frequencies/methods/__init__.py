"""The ways to score a frequency. Each is a `scoring.Method`.

`likelihood` is the default, fitted by `likelihood_fitting` against a model of the `noise`. `cca`
needs no calibration, and `templates` holds TRCA and TDCA.
"""
