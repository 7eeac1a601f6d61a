"""From samples to meaning: attended tags, expressions and body states."""
