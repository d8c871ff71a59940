#!/usr/bin/env bash
# Usage: wine_python.sh FOLDER ARGUMENT...
# Runs the Windows Python in FOLDER under Wine, which keeps its own files there too.
set -euo pipefail
folder=$(realpath "$1")
shift

export WINEPREFIX=$folder/wine WINEDEBUG=-all
# numpy needs the C library that comes with Python. Wine is not to offer .NET or a browser.
export WINEDLLOVERRIDES='ucrtbase=n,b;mscoree=;mshtml='

# Wine's services would hold the pipes below open, so they are started apart from them.
wine wineboot </dev/null >/dev/null 2>&1
# Python does not start if its output is a file that Wine did not open, so both go through pipes.
{ wine "$folder/python.exe" "$@" </dev/null 2>&1 >&3 | cat >&2; } 3>&1 | cat
