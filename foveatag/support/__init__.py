"""Files, text, pictures and numerics that several areas need, and users do not."""
