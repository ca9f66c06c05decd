"""A source document to a claim file."""

from verify.draft.drafting import Draft, draft, write_draft

__all__ = ["Draft", "draft", "write_draft"]
