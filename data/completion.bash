# Bash completion for lotgate and lotgate-station. It reads their own --help, so it is never out of date.

_lotgate() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} commands command choices
  local -x LANGUAGE=en

  commands=$([[ $1 == *-station ]] || "$1" --help | sed -n 's/^  \([a-z]\+\( [a-z]\+\)\?\)  .*/\1/p')
  command=$(grep -xF -e "${COMP_WORDS[1]}" -e "${COMP_WORDS[*]:1:2}" <<<"$commands" | awk 'length > length(best) { best = $0 } END { print best }')
  if [[ $word == -* ]]; then
    # shellcheck disable=SC2086 # a command may be two words
    choices=$("$1" $command --help 2>/dev/null | grep -oE '^ +(-., )?--[a-z-]+' | grep -oE -- '--.*')
  elif [[ $before == --part ]]; then
    choices=$("$1" criteria list --json 2>/dev/null | grep -oE '"part":"[^"]*' | cut -d'"' -f4)
  elif ((COMP_CWORD == 1)); then
    choices=$(cut -d' ' -f1 <<<"$commands")
  elif ((COMP_CWORD == 2)) && [[ $before == trend ]]; then
    choices=$("$1" trend | cut -d' ' -f1)
  elif ((COMP_CWORD == 2)); then
    choices=$(awk -v family="$before" '$1 == family { print $2 }' <<<"$commands")
  fi
  mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word" | sort -u)
}

complete -o default -F _lotgate lotgate lotgate-station
