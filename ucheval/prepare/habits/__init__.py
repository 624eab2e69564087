"""Learns an edition's habits from its confirmed rows: homonyms, sublemmas, verbs with сѧ, and phrases."""
