"""From the PSID, or a user's panel, to the long panel that is estimated on."""
