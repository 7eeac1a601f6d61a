"""The fine-detail stimulus of one tag: split, patches, noise, blend and balance."""
