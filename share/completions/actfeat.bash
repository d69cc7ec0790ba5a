# shellcheck shell=bash
# bash completion for actfeat

# Sets `options` to those of a command; anything else is the explorer's SOURCE.
_actfeat_options() {
    local model='--weights --alpha --beta --delta --seed'
    local source='--name --format --encoding --delimiter --separator --rows --table --query --time
        --agents --features --text --hashtags --followers --id --title --weight --ignore
        --follows --stop-words --names --dates --decimal --from --to --weekdays
        --min-features --min-degree --max-degree --exclude'
    case $1 in
    import) options="$source --replace" ;;
    list) options="--output --as" ;;
    info) options="$source --top --skipped --output --as" ;;
    simulate) options="$source $model --steps --runs --sampler --output --as --plot --log" ;;
    inspect) options="$source $model --steps --action --real --top --output --as" ;;
    fit) options="$source $model --runs --output --as --plot --log" ;;
    compare) options="$source $model --runs --kstar --bootstrap --output --as --plot" ;;
    predict) options="$source $model --runs --kstar --train --output --as --plot" ;;
    sweep) options="$source $model --steps --runs --vary --indicator --output --as --plot" ;;
    theory) options="--weights --alpha --beta --seed --steps --runs --output --as --plot --log" ;;
    report) options="$source $model --runs --kstar --bootstrap --train --output" ;;
    export) options="$source --output --as" ;;
    rename) options="" ;;
    delete) options="" ;;
    weights) options="" ;;
    settings) options="--delete --output --as" ;;
    *) options="$source $model --steps --action --screen --settings --lesson" ;;
    esac
    options+=' --db --json --threads --ascii --quiet --fresh --help --version'
}

# Offers the lines of standard input that start with the current word.
_actfeat_offer() {
    local line
    while IFS= read -r line; do
        [[ -n $line && $line == "$current"* ]] && COMPREPLY+=("$line")
    done
}

_actfeat_words() {
    _actfeat_offer < <(compgen -W "$1")
}

# The names that `list` or `settings` gives.
_actfeat_names() {
    _actfeat_offer < <("${COMP_WORDS[0]}" "$1" --json "${library[@]}" 2>/dev/null |
        sed -n 's/^ *"name": "\([^\\]*\)",$/\1/p')
}

_actfeat_files() {
    _actfeat_offer < <(compgen -f -- "$current")
}

_actfeat() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} library=() options i
    COMPREPLY=()
    for ((i = 1; i + 1 < COMP_CWORD; i++)); do
        [[ ${COMP_WORDS[i]} == --db ]] && library=(--db "${COMP_WORDS[i + 1]/#\~/$HOME}")
    done

    case $previous in
    -w | --weights)
        _actfeat_words 'flat const urn static pub col coauthors recency habit feature followers
            inclination edge'
        ;;
    --screen) _actfeat_words 'run inspect matrix compare predict theory data' ;;
    --as)
        if [[ $command == export ]]; then
            _actfeat_words 'csv mtx graphml'
        else
            _actfeat_words 'text csv latex markdown html'
        fi
        ;;
    --format) _actfeat_words 'csv tsv abs ris wos pubmed bibtex json sqlite git' ;;
    --sampler) _actfeat_words 'direct sparse' ;;
    --indicator) _actfeat_words 'L O N edges' ;;
    --rows) _actfeat_words 'actions pairs' ;;
    --names) _actfeat_words 'initials verbatim' ;;
    --dates) _actfeat_words 'dmy mdy ymd' ;;
    --decimal) _actfeat_words 'point comma' ;;
    --settings | --delete) _actfeat_names settings ;;
    -o | --lesson | --output | --plot | --db | --follows | --stop-words) _actfeat_files ;;
    --alpha | --beta | --delta | --seed | --steps | --runs | --action | --kstar | \
        --train | --name | --top | --threads | --encoding | --delimiter | --separator | \
        --table | --query | --time | --agents | --features | --text | --hashtags | \
        --followers | --id | --title | --weight | --ignore | --from | --to | \
        --weekdays | --min-features | --min-degree | --max-degree | --exclude | --vary) ;;
    *)
        if [[ $current == -* ]]; then
            _actfeat_options "$command"
            _actfeat_words "$options"
            return
        fi
        ((COMP_CWORD > 1)) || _actfeat_words 'import list info simulate inspect fit compare
            predict sweep theory report export rename delete
            weights settings'
        case $command in
        list | weights | settings) ;;
        theory) _actfeat_words 'log power coin below at above random random-at uniform truncexp' ;;
        import) _actfeat_files ;;
        rename | delete) _actfeat_names list ;;
        *)
            _actfeat_names list
            _actfeat_files
            ;;
        esac
        ;;
    esac
    return 0
}

complete -o filenames -F _actfeat actfeat
