# bash completion for tandemcap. Commands and options come from the program's help.

_tandemcap() {
  local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices='' lead=''
  local families='two-way one-way gather all-to-all star ring clique'
  COMPREPLY=()
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}

  if ((COMP_CWORD == 1)); then
    choices="$("$program" --help 2>/dev/null | grep -oE '^  [a-z]+  ') --help --version"
  elif [[ $word == -* ]]; then
    choices=$("$program" "$command" --help 2>/dev/null | grep -oE '^  -[-a-z,]+' | tr , ' ')
  else
    case $previous in
      --scheme)
        choices='capacity outer nested nc-aloha slotted-aloha pure-aloha tdma nc-tdma'
        [[ $command != compare ]] || choices="${choices/outer /} blind-aloha stream"
        [[ $command != plan ]] || choices='capacity nested'
        lead=${word%"${word##*,}"}
        ;;
      --layout)
        choices='rows columns header no-header index no-index'
        lead=${word%"${word##*,}"}
        ;;
      --objective) choices='symmetric proportional sum' ;;
      --solver) choices='auto nlopt newton' ;;
      --spacing) choices='even adaptive' ;;
      --preamble) choices='short paper' ;;
      --traffic) choices='gather scatter two-way broadcast all-to-all neighbours' ;;
      --routes) choices='shortest best' ;;
      --weights) choices='delivery loss etx' ;;
      --family) choices='prime extended-prime crt' ;;
      --code) choices='block stream' ;;
      --arrivals) choices='steady poisson' ;;
      --offsets) choices=all ;;
      sweep) choices=$families ;;
      rate | region | plan | verify | compare)
        mapfile -t COMPREPLY < <(compgen -f -- "$word")
        choices="${families// /: }: grid: tree: multicast"
        compopt -o filenames 2>/dev/null
        ;;
    esac
  fi
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -P "$lead" -W "$choices" -- "${word#"$lead"}")
  # A family's length follows its colon.
  [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace +o filenames 2>/dev/null
  return 0
}

complete -o default -F _tandemcap tandemcap
