# Completion for cubist in Bash, and in Zsh after bashcompinit. The words come from its --help.
_cubist() {
    local word=${COMP_WORDS[COMP_CWORD]} command=("${COMP_WORDS[@]:0:1}") words
    ((COMP_CWORD > 1)) && command+=("${COMP_WORDS[1]}")
    ((COMP_CWORD > 2)) && [[ ${COMP_WORDS[1]} == curve ]] && command+=("${COMP_WORDS[2]}")
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --to) words="cubic cubic-only quadratic lines arcs" ;;
    --arc-fit) words="midpoint balanced minimax" ;;
    --fill-rule) words="nonzero evenodd" ;;
    --severity) words="note warning error" ;;
    --flavour | --flavor) words="otf ttf" ;;
    --direction) words="auto ltr rtl ttb btt" ;;
    *)
        local help
        help=$("${command[@]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            words=$(grep -o '^  -[a-z,-]*' <<<"$help" | grep -o -e '--[a-z-]*')
        else
            words=$(sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
        fi
        ;;
    esac
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _cubist cubist
