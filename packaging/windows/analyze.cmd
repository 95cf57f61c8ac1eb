@"%~dp0chanclock.cmd" analyze %*
