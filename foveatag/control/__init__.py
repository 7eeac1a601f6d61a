"""From events to actions: gates, rules, scripts and outputs."""
