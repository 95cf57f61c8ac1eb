@"%~dp0chanclock.cmd" instrument %*
