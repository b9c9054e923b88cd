# Merged into the description that the build writes.
info:
  title: Users
  version: 1.0.0
  license: { name: Apache-2.0, identifier: Apache-2.0 }
