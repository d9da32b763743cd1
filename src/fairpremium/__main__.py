from fairpremium.cli import main

main()
