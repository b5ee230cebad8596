pytest_plugins = ["wmafe"]
