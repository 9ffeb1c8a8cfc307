format: 2  # finds: unsupported-format
something: that this runcard has never heard of
