"""Conversation and mingling."""
