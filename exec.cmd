@rem The npm scripts use exec, so that a signal sent to npm reaches the server. This stands in for it on Windows.
@%*
