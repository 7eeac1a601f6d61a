"""From aligned EEG and events to a `ResponseModel`.

`examples` are summed into `moments`, from which `fitting` finds the model by `regression` under a
`prior`. Start with `fitting.fit_model`. Without labels, `unlabelled` first runs a `label_search`.
"""
