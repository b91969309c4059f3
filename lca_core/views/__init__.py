"""From instances and traces to what a person sees: layouts, scenes and narration."""
