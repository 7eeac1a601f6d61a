"""What the c-VEP and SSVEP decoders share.

`inputs` checks a recording, `faults` finds breaks and dead channels, `whitening` takes out the
background EEG, and `stopping` turns log-likelihoods into probabilities and decisions.
"""
